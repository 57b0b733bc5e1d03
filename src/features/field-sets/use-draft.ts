import * as z from 'zod';
import type { FieldSet } from '../../client/index.ts';
import { fieldSetSettingsSchema } from '../../protocol/shapes/field-set.ts';
import { useKeptForm, type KeptForm } from '../../ui/use-kept-form.ts';

const formSchema = fieldSetSettingsSchema.extend({ label: z.string() });
export type Form = z.output<typeof formSchema>;
export type DraftControl = KeptForm<Form>;

export function useDraft(stored: FieldSet): DraftControl {
  return useKeptForm('field-set-drafts', stored.typedId, formSchema, stored);
}
