import { Button, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Plus, SquareFunction } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { fieldSetSchema, idOf, type FieldSet } from '../../client/index.ts';
import { formatAge, formatCount } from '../../ui/format.ts';
import { headersQuery } from '../../ui/jobs/queries.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { LinkRow } from '../../ui/layout/LinkRow.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { NewFieldSetDialog } from './dialogs.tsx';
import { statusOf } from './outcome.ts';
import { labelOfTarget, useTargets } from './use-targets.ts';

function FieldSets({ fieldSets }: { fieldSets: readonly FieldSet[] }): ReactElement {
  const { targets } = useTargets();
  if (fieldSets.length === 0) {
    return (
      <Message icon={SquareFunction} title="No field sets yet">
        A field set fills a column from a logic, such as a floor price or a customer class.
      </Message>
    );
  }
  return (
    <Card title={formatCount(fieldSets.length, 'field set')}>
      {fieldSets.map((fieldSet) => (
        <LinkRow
          key={fieldSet.typedId}
          to="/field-sets/$fieldSetId"
          params={{ fieldSetId: String(idOf(fieldSet)) }}
        >
          <div>
            <Text size="sm" fw={600} truncate>
              {fieldSet.label}
            </Text>
            <Text size="xs" c="dimmed">
              {labelOfTarget(targets, fieldSet.configuration)}
              {fieldSet.calculationDate && ` · calculated ${formatAge(fieldSet.calculationDate)}`}
            </Text>
          </div>
          <StatusBadge {...statusOf(fieldSet)} />
        </LinkRow>
      ))}
    </Card>
  );
}

export function FieldSetsPage(): ReactElement {
  const query = useQuery(headersQuery(useClient(), 'CFS', fieldSetSchema));
  const [isCreating, setIsCreating] = useState(false);
  const create = usePermission('fieldSets.edit') && (
    <Button leftSection={<Plus size={15} />} onClick={() => setIsCreating(true)}>
      New field set
    </Button>
  );

  return (
    <Page
      title="Field sets"
      description="Each writes a logic's results to products, customers, an extension or a manual list."
      actions={create}
    >
      <Loaded query={query}>{(fieldSets) => <FieldSets fieldSets={fieldSets} />}</Loaded>
      {isCreating && <NewFieldSetDialog onClose={() => setIsCreating(false)} />}
    </Page>
  );
}
