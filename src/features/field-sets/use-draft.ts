import { useLocalStorage } from '@mantine/hooks';
import * as z from 'zod';
import { stringifyJson, type FieldSet } from '../../client/index.ts';
import { fieldSetSettingsSchema } from '../../protocol/shapes/field-set.ts';
import { embeddedJson } from '../../protocol/shapes/tolerant.ts';
import { useSession } from '../../ui/session.ts';

const formSchema = fieldSetSettingsSchema.extend({ label: z.string() });
export type Form = z.output<typeof formSchema>;

const draftSchema = z.object({ form: formSchema, baseVersion: z.number() });
type Draft = z.output<typeof draftSchema>;

export interface DraftControl {
  form: Form;
  isChanged: boolean;
  /** A colleague has saved the field set since the first change. */
  isOvertaken: boolean;
  change: (changes: Partial<Form>) => void;
  discard: () => void;
}

function differ(left: Form, right: Form): boolean {
  return stringifyJson(formSchema.parse(left)) !== stringifyJson(formSchema.parse(right));
}

/** Unsaved settings, which outlast a reload. With none, it follows the server. */
export function useDraft(stored: FieldSet): DraftControl {
  const { partition, user } = useSession();
  const [draft, setDraft, discard] = useLocalStorage<Draft | null>({
    key: `pricedesk/field-set-drafts/${partition}/${user.loginName}/${stored.typedId}`,
    getInitialValueInEffect: false,
    serialize: stringifyJson,
    deserialize: (text) => embeddedJson(draftSchema).safeParse(text).data ?? null,
  });
  const saved = formSchema.parse(stored);
  const isChanged = draft ? differ(draft.form, saved) : false;
  const form = draft && isChanged ? draft.form : saved;
  const baseVersion = draft && isChanged ? draft.baseVersion : stored.version;

  function change(changes: Partial<Form>): void {
    const next = { ...form, ...changes };
    if (differ(next, saved)) setDraft({ form: next, baseVersion });
    else discard();
  }

  return { form, isChanged, isOvertaken: baseVersion < stored.version, change, discard };
}
