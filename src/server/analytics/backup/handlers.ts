import { commands } from '../../../protocol/commands/index.ts';
import { handle } from '../../http/handler.ts';
import { loadCatalogue } from '../storage/catalogue.ts';
import { exportAll } from './export.ts';
import { folderOf, listFiles, usingFolder } from './folder.ts';
import { importAll } from './import.ts';

const { backups } = commands;

export const backupHandlers = [
  handle(backups.export, async (context) => ({
    data: await usingFolder(context, (folder) => exportAll(context, folder)),
  })),

  // A deploy keeps the tables in line with the schema, which leaves `updateTables` nothing more to do.
  handle(backups.import, async (context, { params: { option } }) => ({
    data: await usingFolder(context, (folder) =>
      importAll(context, folder, option === 'dropTables'),
    ),
  })),

  handle(backups.list, async (context) => ({
    data: await listFiles(folderOf(context), await loadCatalogue(context)),
  })),
];
