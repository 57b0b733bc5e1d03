import { Button, Group, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Calculator, Plus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Collection } from '../../../client/index.ts';
import { loadableFields } from '../../../protocol/analytics/data-loads.ts';
import { referenceOf, titleOfCollection } from '../../../tables/collections.ts';
import { Loaded, Message } from '../../../ui/layout/states.tsx';
import { useClient, usePermission } from '../../../ui/session.ts';
import { LoadCard } from './LoadCard.tsx';
import { LoadDialog } from './LoadDialog.tsx';
import { loadsQuery } from './queries.ts';

/** The calculation loads that write to a datamart or a data source. */
export function LoadsTab({ target }: { target: Collection }): ReactElement {
  const query = useQuery(loadsQuery(useClient(), referenceOf(target)));
  const canEdit = usePermission('analytics.edit');
  const [isAdding, setIsAdding] = useState(false);
  const isFillable = loadableFields(target).length > 0;

  const purpose = isFillable
    ? `A calculation runs a logic and writes its results to ${titleOfCollection(target)}, all of them or none.`
    : 'A calculation writes the results of a logic to fields that come from no data source. Add such a field to the definition first.';
  const addButton = canEdit && isFillable && (
    <Button
      variant="default"
      leftSection={<Plus size={15} />}
      flex="none"
      onClick={() => setIsAdding(true)}
    >
      New calculation
    </Button>
  );

  return (
    <>
      <Loaded query={query}>
        {(loads) =>
          loads.length === 0 ? (
            <Message icon={Calculator} title="No calculations yet" action={addButton}>
              {purpose}
            </Message>
          ) : (
            <>
              <Group justify="space-between" wrap="nowrap">
                <Text size="sm" c="dimmed">
                  {purpose}
                </Text>
                {addButton}
              </Group>
              {loads.map((load) => (
                <LoadCard key={load.typedId} load={load} target={target} />
              ))}
            </>
          )
        }
      </Loaded>
      {isAdding && <LoadDialog target={target} onClose={() => setIsAdding(false)} />}
    </>
  );
}
