import { Button, Group, MultiSelect } from '@mantine/core';
import { Plus, X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { CollectionField } from '../../../client/index.ts';
import { Limits } from '../../../protocol/limits.ts';
import type { Rollup } from '../../../protocol/shapes/collection.ts';
import { Card } from '../../../ui/layout/Card.tsx';
import { IconButton } from '../../../ui/layout/IconButton.tsx';
import { CurrencySelect, fieldOptions } from '../controls.tsx';
import { canGroupBy } from '../fields.ts';
import type { EditorProps } from './editing.ts';

interface RollupsProps extends EditorProps {
  /** Those that the server adds, such as the month of a date. */
  addedFields: readonly CollectionField[];
}

export function Rollups({
  form,
  addedFields,
  canEdit,
  onChange,
}: RollupsProps): ReactElement | null {
  const { rollups } = form;
  if (!canEdit && rollups.length === 0) return null;
  const groupings = [...form.fields, ...addedFields].filter(
    ({ type, aggregation }) => canGroupBy(type) && !aggregation,
  );
  const change = (position: number, rollup: Rollup): void =>
    onChange({ rollups: rollups.with(position, rollup) });

  const add = canEdit && (
    <Button
      variant="default"
      flex="none"
      leftSection={<Plus size={15} />}
      disabled={rollups.length >= Limits.rollups}
      onClick={() => onChange({ rollups: [...rollups, { fields: [], currency: null }] })}
    >
      Add rollup
    </Button>
  );

  return (
    <Card
      title="Rollups"
      description="Sums that each refresh works out ahead. A chart that needs no other fields reads them, which is quicker."
      aside={add}
    >
      {rollups.map((rollup, position) => (
        <Group key={position} gap="xs" wrap="nowrap" align="flex-start" px="md" pb="sm">
          <MultiSelect
            flex={1}
            searchable
            aria-label={`Fields of rollup ${position + 1}`}
            placeholder={rollup.fields.length === 0 ? 'Fields to group by' : undefined}
            readOnly={!canEdit}
            data={fieldOptions(groupings)}
            value={rollup.fields}
            onChange={(fields) => change(position, { ...rollup, fields })}
          />
          <CurrencySelect
            w={160}
            aria-label={`Currency of rollup ${position + 1}`}
            placeholder="Base currency"
            clearable
            readOnly={!canEdit}
            value={rollup.currency}
            onChange={(currency) => change(position, { ...rollup, currency })}
          />
          {canEdit && (
            <IconButton
              label={`Remove rollup ${position + 1}`}
              icon={X}
              onClick={() => onChange({ rollups: rollups.toSpliced(position, 1) })}
            />
          )}
        </Group>
      ))}
    </Card>
  );
}
