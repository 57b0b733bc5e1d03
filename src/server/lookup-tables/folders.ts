import { sql } from 'kysely';
import { allOf } from '../../protocol/criteria.ts';
import { ROOT_NODE_ID } from '../../protocol/shapes/parameters.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { touchedBy } from '../db/database.ts';
import { invalid } from '../refusal.ts';
import { lockKeys } from '../tables/keys.ts';
import { selectRows } from '../tables/read.ts';
import { column, defineTable, derived, type Change, type Table } from '../tables/table.ts';

/** Parent ids by folder id. They stay as they are until the transaction ends. */
async function lockTree(context: Context): Promise<Map<number, number>> {
  const table = folderTable(context);
  await lockKeys(context, table);
  const folders = await selectRows(context, table, {
    criteria: allOf(),
    fields: ['id', 'parentId'],
  });
  return new Map(folders.map(({ id, parentId }) => [Number(id), Number(parentId)]));
}

function noSuchFolder(id: number, fieldName: string): Error {
  return invalid({ [fieldName]: `There is no folder with the id ${id}.` });
}

export async function requireFolder(
  context: Context,
  id: number,
  fieldName: string,
): Promise<void> {
  if (id !== ROOT_NODE_ID && !(await lockTree(context)).has(id)) throw noSuchFolder(id, fieldName);
}

async function checkPathsToRoot(context: Context, ids: readonly number[]): Promise<void> {
  const parents = await lockTree(context);
  for (const start of ids) {
    const passed = new Set<number>();
    for (let id = start; id !== ROOT_NODE_ID;) {
      if (passed.has(id)) throw invalid({ parentId: 'A folder cannot be moved into itself.' });
      const parentId = parents.get(id);
      if (parentId === undefined) throw noSuchFolder(id, 'parentId');
      passed.add(id);
      id = parentId;
    }
  }
}

async function moveContentsUp({ db, user }: Context, { before, after }: Change): Promise<void> {
  if (!before || after) return;
  const parentId = Number(before.parentId);
  await db
    .updateTable('lookup_folders')
    .set({ parent_id: parentId, ...touchedBy(user.id) })
    .where('parent_id', '=', idOf(before))
    .execute();
  await db
    .updateTable('lookup_tables')
    .set({ node_id: parentId, ...touchedBy(user.id) })
    .where('node_id', '=', idOf(before))
    .execute();
}

export function folderTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'LTT',
    noun: 'folder',
    sqlName: 'lookup_folders',
    fields: [
      derived('nodeId', 'integer', sql`t.id`),
      derived('isFolder', 'boolean', sql`true`),
      column('parentId', 'integer', { fallback: ROOT_NODE_ID }),
      column('label', 'text'),
    ],
    businessKey: [],
    ignoredFields: ['nodeId', 'isFolder'],
    onChange: moveContentsUp,
    afterWrite: checkPathsToRoot,
  });
}
