import type { Definition } from '../../../client/index.ts';
import { definitionSchema } from '../../../protocol/shapes/collection.ts';
import { useKeptForm, type KeptForm } from '../../../ui/use-kept-form.ts';
import type { Entry } from '../entries.ts';

/** The definition as it is being edited, without the fields that the server adds by itself. */
export function useDefinitionForm({ reference, definition }: Entry): KeptForm<Definition> {
  const fields = definition.fields.filter(({ system }) => !system);
  return useKeptForm('definition-drafts', reference, definitionSchema, { ...definition, fields });
}
