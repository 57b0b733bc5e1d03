import { createWriteStream } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { csvPiece } from '../../../files/csv-stream.ts';
import type { Transfer } from '../../../protocol/commands/backups.ts';
import { allOf } from '../../../protocol/criteria.ts';
import type { Context } from '../../context.ts';
import { Refusal } from '../../refusal.ts';
import { selectRows, type Query } from '../../tables/read.ts';
import { storedFields, titleOfDefinition } from '../definitions/fields.ts';
import { csvOfPage, rowPages } from '../query/csv.ts';
import { explaining } from '../query/session.ts';
import { loadCatalogue, type Catalogue, type Deployed } from '../storage/catalogue.ts';
import { collectionTable } from '../storage/tables.ts';
import { fileNameOf } from './folder.ts';

/** Answers with the number of rows. */
async function writeRows(context: Context, collection: Deployed, file: string): Promise<number> {
  const table = collectionTable(context, collection);
  const fields = storedFields(collection).map(({ name }) => name);
  const read = (query: Query): ReturnType<typeof selectRows> =>
    explaining(() => selectRows(context, table, query));
  let count = 0;
  async function* pieces(): AsyncGenerator<string, void> {
    yield csvPiece([fields]);
    for await (const rows of rowPages(read, { criteria: allOf(), fields })) {
      count += rows.length;
      yield csvOfPage(fields, rows);
    }
  }
  await pipeline(pieces, createWriteStream(file, { flush: true }));
  return count;
}

/** Reading in one transaction would hold the embedded database, so a change is noticed afterwards. */
async function refuseIfChanged(context: Context, before: Catalogue): Promise<void> {
  const versions = new Map(
    (await loadCatalogue(context)).map((each) => [each.id, each.dataVersion]),
  );
  const changed = before.find(({ id, dataVersion }) => versions.get(id) !== dataVersion);
  if (!changed) return;
  throw new Refusal(
    `${titleOfDefinition(changed)} changed during the export. Nothing was written; try again.`,
  );
}

/** The files of the last export stay until all the new ones are whole. */
export async function exportAll(context: Context, folder: string): Promise<Transfer[]> {
  const catalogue = await loadCatalogue(context);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const draft = await mkdtemp(path.join(folder, '.unfinished-'));
  try {
    const transfers: Transfer[] = [];
    for (const collection of catalogue.filter((each) => storedFields(each).length > 0)) {
      const fileName = fileNameOf(collection, catalogue);
      const rows = await writeRows(context, collection, path.join(draft, fileName));
      transfers.push({ fileName, rows, remarks: [] });
    }
    await refuseIfChanged(context, catalogue);
    for (const { fileName } of transfers) {
      await rename(path.join(draft, fileName), path.join(folder, fileName));
    }
    return transfers;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}
