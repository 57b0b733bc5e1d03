import type { UseQueryOptions } from '@tanstack/react-query';
import { commands } from '../client/index.ts';
import { hasPermission } from '../protocol/permissions.ts';
import type { Session } from './session.ts';

/** The name of the logic that prices whatever names none. */
export function defaultLogicQuery({ client, user }: Session): UseQueryOptions<string | null> {
  return {
    queryKey: ['default logic'],
    queryFn: async () => (await client.call(commands.logics.getDefault))?.uniqueName ?? null,
    enabled: hasPermission(user.roleNames, 'logics.view'),
  };
}
