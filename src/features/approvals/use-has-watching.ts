import { commands } from '../../client/index.ts';
import { useHasCommand } from '../../ui/use-has-command.ts';

/** Only Pricedesk lists what a user watches. That is no command of its own, so another stands for it. */
export function useHasWatching(): boolean {
  return useHasCommand(commands.workflows.history) ?? false;
}
