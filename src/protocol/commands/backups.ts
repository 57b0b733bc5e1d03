/** The rows of a partition's data sources and datamarts, as CSV files in a folder of the server. */
import * as z from 'zod';
import { manyOf } from '../shapes/envelope.ts';
import { dateTime, integer, listOf, text } from '../shapes/tolerant.ts';
import { action, noBody, noParams, read } from './command.ts';

const backupFileSchema = z.object({
  fileName: z.string(),
  /** Of its data source or datamart. Null if none is deployed, and an import passes the file over. */
  label: text,
  bytes: integer,
  writtenAt: dateTime,
});
export type BackupFile = z.output<typeof backupFileSchema>;

const transferSchema = z.object({
  fileName: z.string(),
  rows: integer,
  /** What an import left out. */
  remarks: listOf(z.string()),
});
export type Transfer = z.output<typeof transferSchema>;

export const backupCommands = {
  export: action({
    name: 'system$datamartexport',
    summary: 'Writes the rows of every data source and datamart to the backup folder',
    params: noParams,
    request: noBody,
    response: manyOf(transferSchema),
    access: 'analytics.backUp',
  }),
  import: action({
    name: 'system$datamartimport',
    summary: "Stores the backup folder's rows, all or none. `dropTables` deletes every row first",
    params: z.object({ option: z.enum(['dropTables', 'updateTables']).optional() }),
    request: noBody,
    response: manyOf(transferSchema),
    access: 'analytics.backUp',
  }),
  list: read({
    name: 'pricedesk.fetchbackup',
    summary: 'The files of the backup folder',
    params: noParams,
    request: noBody,
    response: manyOf(backupFileSchema),
    access: 'analytics.backUp',
  }),
};
