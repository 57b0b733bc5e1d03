import { useQuery } from '@tanstack/react-query';
import { commands, UnknownCommandError, type Command } from '../client/index.ts';
import { useClient } from './session.ts';

/** For hiding the way to a screen that stands on a `pricedesk.*` command. Undefined until it is known. */
export function useHasCommand({ name }: Pick<Command, 'name'>): boolean | undefined {
  const client = useClient();
  const { data: names, error } = useQuery({
    queryKey: ['command names'],
    queryFn: ({ signal }) => client.call(commands.settings.commandNames, { signal }),
    staleTime: 'static',
    retryOnMount: false,
  });
  if (!name.startsWith('pricedesk.')) return true;
  return error ? !(error instanceof UnknownCommandError) : names?.includes(name);
}
