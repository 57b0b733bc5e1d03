import { useLocalStorage } from '@mantine/hooks';
import * as z from 'zod';
import { stringifyJson } from '../client/index.ts';
import { embeddedJson, orNull } from '../protocol/shapes/tolerant.ts';
import { useSession } from './session.ts';

export interface KeptForm<Form> {
  form: Form;
  isChanged: boolean;
  /** A colleague has saved something else since the first change. */
  isOvertaken: boolean;
  change: (changes: Partial<Form>) => void;
  discard: () => void;
}

interface Draft<Form> {
  form: Form;
  /** What was stored at the first change. */
  base: Form | null;
}

/** Unsaved changes to a stored object, which outlast a reload. With none, it follows the server. */
export function useKeptForm<Form extends object>(
  kind: string,
  id: string,
  schema: z.ZodType<Form>,
  stored: NoInfer<Form>,
): KeptForm<Form> {
  const { partition, user } = useSession();
  const draftSchema = z.object({ form: schema, base: orNull(schema) });
  const [draft, setDraft, discard] = useLocalStorage<Draft<Form> | null>({
    key: `pricedesk/${kind}/${partition}/${user.loginName}/${id}`,
    getInitialValueInEffect: false,
    serialize: stringifyJson,
    deserialize: (text) => embeddedJson(draftSchema).safeParse(text).data ?? null,
  });

  const saved = schema.parse(stored);
  const differs = (form: Form): boolean =>
    stringifyJson(schema.parse(form)) !== stringifyJson(saved);
  const unsaved = draft && differs(draft.form) ? draft : null;
  const form = unsaved?.form ?? saved;
  const base = unsaved?.base ?? saved;

  function change(changes: Partial<Form>): void {
    const next = { ...form, ...changes };
    if (differs(next)) setDraft({ form: next, base });
    else discard();
  }

  return { form, isChanged: unsaved !== null, isOvertaken: differs(base), change, discard };
}
