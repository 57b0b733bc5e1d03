import { commands } from '../../client/index.ts';
import { usePermission } from '../../ui/session.ts';
import { useHasCommand } from '../../ui/use-has-command.ts';

/** Whether to offer creating, changing and deleting dashboards. */
export function useMayManage(): boolean {
  const hasCommands = useHasCommand(commands.dashboards.change);
  return usePermission('dashboards.edit') && hasCommands === true;
}
