import { useQuery } from '@tanstack/react-query';
import { commands, type RequestType } from '../../client/index.ts';
import { OBJECT_TYPES } from '../../protocol/object-types.ts';
import { hasPermission } from '../../protocol/permissions.ts';
import { usePermission, useSession } from '../session.ts';
import { useHasCommand } from '../use-has-command.ts';
import { requestTypesQuery } from './queries.ts';

/** The types of which this user can make a request. */
export function useUsableTypes(): RequestType[] {
  const { client, user } = useSession();
  const canPropose = usePermission('changeRequests.edit');
  const hasSandbox = useHasCommand(commands.changeRequests.changes) === true;
  const query = useQuery({ ...requestTypesQuery(client), enabled: canPropose && hasSandbox });
  return (canPropose ? (query.data ?? []) : []).filter(
    ({ sourceTypeCode }) =>
      sourceTypeCode && hasPermission(user.roleNames, OBJECT_TYPES[sourceTypeCode].view),
  );
}
