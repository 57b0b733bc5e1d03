import { useNavigate } from '@tanstack/react-router';
import { commands, type JsonObject, type ManualList } from '../../client/index.ts';
import { useClient } from '../../ui/session.ts';

export function useShowList(): (listId: number) => Promise<void> {
  const navigate = useNavigate();
  return (listId) => navigate({ to: '/manual-lists/$listId', params: { listId: String(listId) } });
}

/** It is refused if someone else has changed the list since it was read. */
export function useUpdateList({
  typedId,
  version,
}: ManualList): (changes: JsonObject) => Promise<unknown> {
  const client = useClient();
  return (changes) =>
    client.call(commands.data.update, {
      params: { type: 'MPL' },
      body: { data: { ...changes, typedId }, oldValues: { typedId, version } },
    });
}
