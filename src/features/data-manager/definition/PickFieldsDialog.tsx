import { Checkbox, Fieldset, SimpleGrid, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { CollectionField, Definition } from '../../../client/index.ts';
import { referenceTo, titleOfField } from '../../../protocol/analytics/collections.ts';
import { titleOfCollection } from '../../../tables/collections.ts';
import { formatCount } from '../../../ui/format.ts';
import { FormDialog } from '../../../ui/layout/FormDialog.tsx';
import { withFieldsOf } from '../fields.ts';

interface PickFieldsDialogProps {
  /** Those that the datamart has. */
  fields: CollectionField[];
  /** The primary one first. */
  sources: readonly Definition[];
  onPick: (fields: CollectionField[]) => void;
  onClose: () => void;
}

export function PickFieldsDialog({
  fields,
  sources,
  onPick,
  onClose,
}: PickFieldsDialogProps): ReactElement {
  const [picked, setPicked] = useState<string[]>([]);
  const idOf = (source: Definition, { name }: CollectionField): string =>
    `${source.uniqueName}.${name}`;

  /** A joined source's key only repeats the field that it is joined by. */
  function lacking(source: Definition): CollectionField[] {
    const taken = fields
      .filter((field) => field.source === referenceTo('DMDS', source.uniqueName))
      .map(({ name, sourceField }) => sourceField ?? name);
    return source.fields.filter(
      ({ name, key, aggregation }) =>
        !taken.includes(name) && !aggregation && (!key || source === sources[0]),
    );
  }
  const offering = sources.filter((source) => lacking(source).length > 0);

  function add(): void {
    let all = fields;
    for (const source of offering) {
      const own = source.fields.filter((field) => picked.includes(idOf(source, field)));
      all = withFieldsOf(all, source, own);
    }
    onPick(all);
    onClose();
  }

  return (
    <FormDialog
      title="Add fields from data sources"
      actionLabel={picked.length > 0 ? `Add ${formatCount(picked.length, 'field')}` : 'Add'}
      size="lg"
      isReady={picked.length > 0}
      onSubmit={add}
      onClose={onClose}
    >
      <Text size="sm" c="dimmed">
        {offering.length === 0 && 'It has every field that it can have. '}
        A deployed data source is offered if its keys are named like fields of the primary one.
      </Text>
      <Checkbox.Group value={picked} onChange={setPicked} aria-label="Fields to add">
        {offering.map((source) => (
          <Fieldset key={source.uniqueName} legend={titleOfCollection(source)} mb="xs" p="sm">
            <SimpleGrid cols={{ base: 2, sm: 3 }} verticalSpacing="xs">
              {lacking(source).map((field) => (
                <Checkbox
                  key={field.name}
                  value={idOf(source, field)}
                  label={titleOfField(field)}
                />
              ))}
            </SimpleGrid>
          </Fieldset>
        ))}
      </Checkbox.Group>
    </FormDialog>
  );
}
