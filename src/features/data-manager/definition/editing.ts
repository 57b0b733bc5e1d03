/** What the editors of a data source and of a datamart share. */
import type { CollectionField, Definition } from '../../../client/index.ts';
import { nameFromLabel } from '../../../protocol/analytics/collections.ts';
import type { CollectionFieldInput } from '../../../protocol/shapes/collection.ts';
import { newField } from '../fields.ts';
import { amongNames, freeName } from '../names.ts';

/** Of a field that was just added. */
export const NEW_LABEL = 'New field';

export interface EditorProps {
  form: Definition;
  /** As it is deployed. */
  production: Definition | null;
  /** By the field's name. */
  problems: ReadonlyMap<string, string>;
  canEdit: boolean;
  onChange: (changes: Partial<Definition>) => void;
}

export interface FieldProps {
  field: CollectionField;
  problem: string | undefined;
  canEdit: boolean;
  onChange: (changes: Partial<CollectionField>) => void;
  onRemove: () => void;
}

/** A name follows its label until it is typed or deployed. */
function changed(
  field: CollectionField,
  changes: Partial<CollectionField>,
  production: Definition | null,
): CollectionField {
  const isDeployed = production?.fields.some(({ name }) => name === field.name);
  const follows =
    !isDeployed && field.source === null && field.name === nameFromLabel(field.label ?? '');
  const name = follows && 'label' in changes ? nameFromLabel(changes.label ?? '') : field.name;
  return { ...field, name, ...changes };
}

export function fieldPropsAt(editor: EditorProps, field: CollectionField): FieldProps {
  const { form, production, problems, canEdit, onChange } = editor;
  return {
    field,
    problem: problems.get(field.name),
    canEdit,
    onChange(changes) {
      const next = changed(field, changes, production);
      onChange({ fields: form.fields.map((other) => (other === field ? next : other)) });
    },
    onRemove: () => onChange({ fields: form.fields.filter((other) => other !== field) }),
  };
}

export function addField(
  { form, onChange }: EditorProps,
  settings: Omit<CollectionFieldInput, 'name'>,
): void {
  const name = freeName([NEW_LABEL], amongNames(form.fields.map((field) => field.name)));
  const label = name.replace(nameFromLabel(NEW_LABEL), `${NEW_LABEL} `).trim();
  onChange({ fields: [...form.fields, newField({ ...settings, name, label })] });
}
