import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import {
  commands,
  ConflictError,
  stringifyJson,
  ValidationError,
  type Definition,
} from '../../../client/index.ts';
import { withDefinition } from '../../../tables/schemas.ts';
import { useClient } from '../../../ui/session.ts';
import { useHasCommand } from '../../../ui/use-has-command.ts';
import type { Entry } from '../entries.ts';

const PAUSE_MS = 500;

/** What the server has against a definition, asked after each pause in typing. */
export function useCheck({ code, schema }: Entry, form: Definition | null): Error | null {
  const client = useClient();
  const canCheck = useHasCommand(commands.schemas.previewDeploy);
  const text = stringifyJson(form);
  const [settledText] = useDebouncedValue(text, PAUSE_MS);

  async function check(signal: AbortSignal): Promise<Error | null> {
    if (!schema || !form) return null;
    const body = { data: withDefinition(schema, code, form) };
    try {
      await client.call(commands.schemas.previewDeploy, { body, signal });
      return null;
    } catch (error) {
      if (error instanceof ValidationError && !(error instanceof ConflictError)) return error;
      throw error;
    }
  }

  const { data = null } = useQuery({
    queryKey: ['definition check', schema?.uniqueName, schema?.version, text],
    queryFn: ({ signal }) => check(signal),
    enabled: canCheck === true && text === settledText,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return form && data;
}
