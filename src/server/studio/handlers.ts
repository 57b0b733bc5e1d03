import { commands } from '../../protocol/commands/index.ts';
import { handle } from '../http/handler.ts';
import { refuseTooMuchCode } from '../logics/table.ts';
import { inspectCode } from './inspect-code.ts';

export const studioHandlers = [
  handle(commands.studio.inspectCode, async (_context, { body: { data } }) => {
    refuseTooMuchCode(data.elements);
    return { data: inspectCode(data.elements) };
  }),

  handle(commands.studio.listSettings, async ({ db, user }) => {
    const settings = await db
      .selectFrom('settings')
      .select('name')
      .where('partition_id', '=', user.partitionId)
      .orderBy('name')
      .execute();
    return { data: settings.map(({ name }) => name) };
  }),
];
