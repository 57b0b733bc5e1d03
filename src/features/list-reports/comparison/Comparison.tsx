import { Group, Select, type SelectProps } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { ArrowLeftRight, Columns2 } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { commands, where } from '../../../client/index.ts';
import { AlertNotes } from '../../../ui/AlertNotes.tsx';
import { DataGrid } from '../../../ui/grid/DataGrid.tsx';
import { useGrid } from '../../../ui/grid/use-grid.ts';
import { CountedFilter } from '../../../ui/layout/CountedFilter.tsx';
import { IconButton } from '../../../ui/layout/IconButton.tsx';
import { Message } from '../../../ui/layout/states.tsx';
import { useClient } from '../../../ui/session.ts';
import { TableToolbar } from '../../../ui/table/TableToolbar.tsx';
import {
  caveatsOf,
  listChoices,
  namedLists,
  type ReportList,
  type ReportProps,
} from '../report-view.ts';
import { comparisonTable, OUTCOMES } from './comparison-table.ts';

interface SideBySideProps extends ReportProps {
  first: ReportList;
  second: ReportList;
}

function OutcomeFilter({ first, second, view, onViewChange }: SideBySideProps): ReactElement {
  const client = useClient();
  const params = { first: first.typedId, second: second.typedId };
  const { data: counts } = useQuery({
    queryKey: ['differences', params],
    queryFn: ({ signal }) => client.call(commands.listReports.countDifferences, { params, signal }),
  });
  const kinds = OUTCOMES.map((outcome) => ({ ...outcome, count: counts?.[outcome.value] ?? 0 }));
  return (
    <Group style={{ visibility: counts ? undefined : 'hidden' }}>
      <CountedFilter
        label="Outcome"
        total={kinds.reduce((total, { count }) => total + count, 0)}
        options={kinds}
        value={view.outcome}
        onChange={(outcome) => onViewChange({ outcome })}
      />
    </Group>
  );
}

function SideBySide(props: SideBySideProps): ReactElement {
  const { first, second, view, onViewChange } = props;
  const table = useMemo(() => comparisonTable(first, second), [first, second]);
  const scope = useMemo(
    () => (view.outcome ? where.equals('outcome', view.outcome) : undefined),
    [view.outcome],
  );
  const grid = useGrid({
    table,
    columns: table.fields,
    scope,
    canEdit: false,
    view,
    onViewChange,
    layoutName: table.address.typeCode,
  });
  return (
    <>
      <OutcomeFilter {...props} />
      <TableToolbar grid={grid} />
      <DataGrid grid={grid} />
    </>
  );
}

export function Comparison(props: ReportProps): ReactElement {
  const { lists, view, onViewChange } = props;
  const [first, second] = namedLists(lists, view.lists);

  function choose(...typedIds: (string | null | undefined)[]): void {
    onViewChange({ lists: typedIds.join(',') });
  }

  function picker(label: string, own?: ReportList, other?: ReportList): SelectProps {
    const data = listChoices(lists.filter((list) => list !== other));
    return {
      label,
      data,
      value: own?.typedId ?? null,
      searchable: true,
      placeholder: 'Choose a list',
      flex: '0 1 320px',
    };
  }

  return (
    <>
      <div>
        <Group gap="xs" align="flex-end" wrap="nowrap">
          <Select
            {...picker('First list', first, second)}
            onChange={(id) => choose(id, second?.typedId)}
          />
          <IconButton
            label="Swap the lists"
            icon={ArrowLeftRight}
            disabled={!first && !second}
            onClick={() => choose(second?.typedId, first?.typedId)}
          />
          <Select
            {...picker('Second list', second, first)}
            onChange={(id) => choose(first?.typedId, id)}
          />
        </Group>
        <AlertNotes notes={caveatsOf(props)} />
      </div>
      {first && second ? (
        <SideBySide {...props} first={first} second={second} />
      ) : (
        <Message icon={Columns2} title="Choose two lists">
          Their prices are matched by SKU and second key. A difference is the second price less the
          first.
        </Message>
      )}
    </>
  );
}
