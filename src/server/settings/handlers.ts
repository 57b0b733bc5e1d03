import { allCommands, commands } from '../../protocol/commands/index.ts';
import { MASTER_TYPES } from '../../protocol/master-types.ts';
import { handle, NO_DATA } from '../http/handler.ts';
import { saveExtensions } from '../master-data/extensions.ts';
import { readSetting, writeSetting } from './store.ts';

export const settingHandlers = [
  handle(commands.settings.get, async (context, { params }) => {
    const content = await readSetting(context, params.name);
    return { data: content === null ? null : [content] };
  }),

  handle(commands.settings.set, async (context, { params, body }) => {
    const master = MASTER_TYPES.find((type) => type.extensionsSetting === params.name);
    if (master) await saveExtensions(context, master, body.data.content);
    else await writeSetting(context, params.name, body.data.content);
    return NO_DATA;
  }),

  handle(commands.settings.commandNames, async () => ({
    data: allCommands.map(({ name }) => name),
  })),
];
