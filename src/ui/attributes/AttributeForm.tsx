import { Checkbox, Group, Select, SimpleGrid, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { commands, stringifyJson, type AttributeMeta } from '../../client/index.ts';
import { isNumeric } from '../../protocol/fields.ts';
import { toIdentifier } from '../../protocol/names.ts';
import type { Field } from '../../tables/table.ts';
import { NameInput } from '../inputs/NameInput.tsx';
import { ActionDialog } from '../layout/ActionDialog.tsx';
import { useClient } from '../session.ts';
import { fieldTypeOf, NUMBER_FORMATS, TYPES } from './attribute-kinds.ts';
import { hasOwnType, type AttributeSet } from './attribute-set.ts';

interface AttributeFormProps {
  set: AttributeSet;
  /** Null for a new attribute. */
  field: Field | null;
  meta: AttributeMeta | undefined;
  onClose: () => void;
}

export function AttributeForm({
  set,
  field,
  meta: opened,
  onClose,
}: AttributeFormProps): ReactElement {
  const client = useClient();
  // The version that the form was filled from, not that of a later refresh.
  const [meta] = useState(opened);
  const spares = set.table.fields.filter((each) => each.isSpare);
  const [slot, setSlot] = useState(field?.name ?? spares[0]?.name ?? null);
  const [title, setTitle] = useState(field?.title ?? '');
  const [typedLabel, setLabel] = useState(meta?.label ?? null);
  const [type, setType] = useState(field?.type ?? 'text');
  const [formatType, setFormatType] = useState(field?.formatType ?? null);
  const [requiredField, setRequired] = useState(meta?.requiredField ?? false);
  const [readOnly, setReadOnly] = useState(meta?.readOnly ?? false);
  const label = typedLabel ?? toIdentifier(title);
  const isTyped = !field || hasOwnType(field);
  const isKey = field !== null && set.table.businessKey.includes(field.name);

  function save(): Promise<unknown> {
    const params = { type: set.metaTypeCode };
    const keepsFormat = isNumeric(type) || type === field?.type;
    const values = {
      label: label || null,
      labelTranslations: stringifyJson({ ...meta?.labelTranslations, '': title.trim() }),
      requiredField,
      readOnly,
      ...(isTyped && {
        fieldType: fieldTypeOf(type, meta?.fieldType),
        formatType: keepsFormat ? formatType : null,
      }),
    };
    if (!meta) {
      const fieldName = slot ?? `${set.openPrefix}${label}`;
      return client.call(commands.data.add, {
        params,
        body: { data: { ...values, ...set.owner, fieldName } },
      });
    }
    const { typedId, version } = meta;
    return client.call(commands.data.update, {
      params,
      body: { data: { ...values, typedId }, oldValues: { typedId, version } },
    });
  }

  return (
    <ActionDialog
      title={field ? `Attribute ${field.title}` : 'New attribute'}
      actionLabel="Save"
      action={save}
      onClose={onClose}
    >
      <NameInput value={title} onChange={setTitle} />
      <TextInput
        label="Name in logics"
        description={
          meta?.label && 'A logic that uses the old name stops working when this changes.'
        }
        value={label}
        onChange={(event) => setLabel(event.currentTarget.value)}
      />
      {!field && spares.length > 0 && (
        <Select
          label="Stored in"
          description="Files and integrations can also use this name."
          data={spares.map(({ name }) => name)}
          value={slot}
          onChange={setSlot}
        />
      )}
      {isTyped && (
        <SimpleGrid cols={2} spacing="xs">
          <Select
            label="Type"
            data={TYPES.map((each) => ({ value: each.type, label: each.label }))}
            value={type}
            onChange={(next) => setType(next ?? type)}
          />
          {isNumeric(type) && (
            <Select
              label="Format"
              data={NUMBER_FORMATS}
              value={formatType ?? 'NUMERIC'}
              onChange={setFormatType}
            />
          )}
        </SimpleGrid>
      )}
      {field && type !== field.type && (
        <Text size="sm" c="dimmed">
          The stored values are converted. If one does not fit, nothing changes.
        </Text>
      )}
      {!isKey && (
        <Group>
          <Checkbox
            label="Required"
            checked={requiredField}
            onChange={() => setRequired(!requiredField)}
          />
          <Checkbox
            label="Only imports may change it"
            checked={readOnly}
            onChange={() => setReadOnly(!readOnly)}
          />
        </Group>
      )}
    </ActionDialog>
  );
}
