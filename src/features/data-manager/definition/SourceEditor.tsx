import { Button, Group, NumberInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import type { CollectionField } from '../../../client/index.ts';
import { titleOfField } from '../../../protocol/analytics/collections.ts';
import { CUSTOMERS, PRODUCTS, type MasterType } from '../../../protocol/master-types.ts';
import { Card } from '../../../ui/layout/Card.tsx';
import { useClient } from '../../../ui/session.ts';
import { masterTablesQuery } from '../../../ui/table/queries.ts';
import { Choice, FieldTable, OptionalText } from '../controls.tsx';
import { REPLICATED } from '../words.ts';
import { addField, fieldPropsAt, type EditorProps, type FieldProps } from './editing.ts';
import { FieldRow, TypeChoice, ExpressionInput } from './field-cells.tsx';

const KEYS = [
  [null, 'No'],
  ['KEY', 'Key'],
  ['ALT-KEY', 'Alternative key'],
  ['LEVEL', 'Level key'],
] as const;

function rankedKeyOf({ functionalType }: CollectionField): 'ALT-KEY' | 'LEVEL' | null {
  return functionalType === 'ALT-KEY' || functionalType === 'LEVEL' ? functionalType : null;
}

function KeyCell(props: FieldProps & { fields: readonly CollectionField[] }): ReactElement {
  const { field, fields, canEdit, onChange } = props;
  const title = titleOfField(field);
  const ranked = rankedKeyOf(field);

  function choose(kind: (typeof KEYS)[number][0]): void {
    if (kind === null || kind === 'KEY') {
      const functionalType = ranked ? null : field.functionalType;
      onChange({ key: kind === 'KEY', functionalType, rank: null });
      return;
    }
    const ranks = fields
      .filter((other) => rankedKeyOf(other) === kind)
      .map(({ rank }) => rank ?? 0);
    onChange({ key: true, functionalType: kind, rank: Math.max(0, ...ranks) + 1 });
  }

  return (
    <Group gap={6}>
      <Choice
        label={`Key role of ${title}`}
        w={128}
        disabled={!canEdit}
        options={KEYS}
        value={ranked ?? (field.key ? 'KEY' : null)}
        onChange={choose}
      />
      {ranked && (
        <NumberInput
          size="xs"
          w={72}
          hideControls
          prefix="Rank "
          aria-label={`Rank of ${title}`}
          allowDecimal={false}
          allowNegative={false}
          readOnly={!canEdit}
          value={field.rank ?? ''}
          onChange={(rank) => onChange({ rank: typeof rank === 'number' ? rank : null })}
        />
      )}
    </Group>
  );
}

function MasterFieldChoice(props: FieldProps & { master: MasterType }): ReactElement {
  const { master, field, canEdit, onChange } = props;
  const { data } = useQuery(masterTablesQuery(useClient(), master));
  const { sourceField } = field;
  const known =
    data?.main.fields ??
    (sourceField ? [{ name: sourceField, title: sourceField, isSpare: false }] : []);
  const offered = known.filter(({ name, isSpare }) => !isSpare || name === sourceField);
  return (
    <Choice
      label={`${titleOfField(field)} is copied from`}
      w={140}
      disabled={!canEdit}
      options={[[null, 'Nothing'], ...offered.map(({ name, title }) => [name, title] as const)]}
      value={sourceField}
      onChange={(name) => onChange({ sourceField: name })}
    />
  );
}

/** Where a field's values come from. */
function Origin(props: FieldProps & { typeCode: string | null }): ReactElement {
  const { typeCode, field, canEdit, onChange } = props;
  const master = [PRODUCTS, CUSTOMERS].find((type) => type.typeCode === typeCode);
  if (field.expression !== null) return <ExpressionInput {...props} />;
  if (master) return <MasterFieldChoice {...props} master={master} />;
  return (
    <OptionalText
      size="xs"
      aria-label={`${titleOfField(field)} is ${typeCode ? 'copied from' : 'headed in files'}`}
      placeholder={typeCode ? undefined : titleOfField(field)}
      readOnly={!canEdit}
      value={field.sourceField}
      onChange={(sourceField) => onChange({ sourceField })}
    />
  );
}

export function SourceEditor(editor: EditorProps): ReactElement {
  const { fields, sourceTypeCode } = editor.form;
  const original = REPLICATED.get(sourceTypeCode ?? '');
  const add = editor.canEdit && (
    <Button
      variant="default"
      flex="none"
      leftSection={<Plus size={15} />}
      onClick={() => addField(editor, { type: 'TEXT', dimension: true })}
    >
      Add field
    </Button>
  );
  const description = [
    original && `A reload copies the ${original}.`,
    'It joins a datamart whose primary source has fields named like its keys.',
    'Alternative keys are tried by rank, and a level key may hold * for any value.',
  ];

  return (
    <Card title="Fields" description={description.filter(Boolean).join(' ')} aside={add}>
      <FieldTable
        label="Fields"
        headings={[
          'Label',
          'Name',
          original ? 'Copied from' : 'Heading in files',
          'Type',
          'Key',
          'Dimension',
        ]}
        hasActions
      >
        {fields.map((field, position) => {
          const props = fieldPropsAt(editor, field);
          return (
            <FieldRow key={position} {...props}>
              <td>
                <Origin {...props} typeCode={sourceTypeCode} />
              </td>
              <td>
                <TypeChoice {...props} />
              </td>
              <td>{field.expression === null && <KeyCell {...props} fields={fields} />}</td>
            </FieldRow>
          );
        })}
      </FieldTable>
    </Card>
  );
}
