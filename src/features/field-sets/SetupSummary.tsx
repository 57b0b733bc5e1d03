import { Table } from '@mantine/core';
import type { ReactElement } from 'react';
import type { FieldSet } from '../../client/index.ts';
import { abortsOnError } from '../../protocol/shapes/list.ts';
import { describe } from '../../ui/filters/conditions.ts';
import { formatDate } from '../../ui/format.ts';
import { filterIn } from '../../ui/inputs/group-values.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { filterFields } from './fields.ts';
import { labelOfTarget, useTargets, useTargetTable } from './use-targets.ts';

/** For someone who may not change the field set. */
export function SetupSummary({ fieldSet }: { fieldSet: FieldSet }): ReactElement {
  const { configuration, targetDate, errorMode } = fieldSet;
  const { targets } = useTargets();
  const { table } = useTargetTable(fieldSet);
  const filter = filterIn(configuration.filterCriteria);
  const results = configuration.mappings.map(({ fromEntry, toEntry }) => {
    const field = table?.fields.find(({ name }) => name === toEntry);
    return field ? `${fromEntry} → ${field.title}` : fromEntry;
  });
  const filterText = table ? describe(filter, filterFields(table)) : 'Some rows';
  const facts = [
    ['Writes to', labelOfTarget(targets, configuration)],
    ['Filter', filter.criteria.length > 0 ? filterText : 'None'],
    ['Logic', configuration.formulaName ?? 'None yet'],
    ['Results', results.join(', ') || 'None yet'],
    ['Target date', targetDate ? formatDate(targetDate) : 'The day of each run'],
    ['A failing row', abortsOnError(errorMode) ? 'Stops the run' : 'Is reported and left as it is'],
  ];
  return (
    <Card title="Set-up">
      <Table horizontalSpacing="md">
        <Table.Tbody>
          {facts.map(([name, value]) => (
            <Table.Tr key={name}>
              <Table.Th scope="row" w={130}>
                {name}
              </Table.Th>
              <Table.Td>{value}</Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Card>
  );
}
