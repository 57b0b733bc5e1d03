/** Files are kept in the database, so that every process has them and one backup holds all. */
import { sql } from 'kysely';
import { allOf } from '../../protocol/criteria.ts';
import { toText } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { MASTER_TYPES } from '../../protocol/master-types.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf, parseTypedId } from '../../protocol/typed-id.ts';
import { displayNameSql } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import { createdBy } from '../db/database.ts';
import type { FileContent } from '../http/files.ts';
import { masterTable } from '../master-data/tables.ts';
import { invalid } from '../refusal.ts';
import { countRows, getRow, missingRow } from '../tables/read.ts';
import { computed, defineTable, derived, type Table } from '../tables/table.ts';

/** The files of one owner, or of all. Their content is no field, so no list carries it. */
export function fileTable(context: Context, owner?: Pick<Row, 'typedId'>): Table {
  return defineTable(context, {
    typeCode: 'BD',
    noun: 'file',
    sqlName: 'files',
    scope: owner ? { owner_typed_id: owner.typedId } : {},
    fields: [
      computed('ownerTypedId', 'text'),
      computed('fileName', 'text'),
      computed('contentType', 'text'),
      derived('length', 'integer', sql`octet_length(t.content)`),
      derived('createdByName', 'text', displayNameSql('t.created_by')),
    ],
    businessKey: [],
  });
}

export async function getOwner(context: Context, typedId: string, forUpdate = false): Promise<Row> {
  const named = parseTypedId(typedId);
  const master = MASTER_TYPES.find(({ typeCode }) => typeCode === named?.typeCode);
  if (!named || !master) throw invalid({ owner: 'Only products and customers have files.' });
  return getRow(context, await masterTable(context, master), named.id, { forUpdate });
}

/** Runs in a transaction, and locks the owner so that it cannot be deleted meanwhile. */
export async function attach(
  context: Context,
  ownerTypedId: string,
  file: FileContent,
): Promise<Row> {
  const owner = await getOwner(context, ownerTypedId, true);
  const files = fileTable(context, owner);
  if ((await countRows(context, files, { criteria: allOf() })) >= Limits.filesOfOne) {
    throw invalid({
      file: `At most ${Limits.filesOfOne} files can be attached. Delete one first.`,
    });
  }
  return insertFile(context, owner, file);
}

export async function insertFile(
  context: Context,
  owner: Pick<Row, 'typedId'>,
  file: FileContent,
): Promise<Row> {
  const { id } = await context.db
    .insertInto('files')
    .values({
      ...createdBy(context.user),
      owner_typed_id: owner.typedId,
      file_name: file.fileName,
      content_type: file.contentType,
      // As base64, because the embedded driver is slow to spell out bytes.
      content: sql`decode(${file.content.toString('base64')}, 'base64')`,
    })
    .returning('id')
    .executeTakeFirstOrThrow();
  return getRow(context, fileTable(context, owner), id);
}

export async function contentOf(context: Context, file: Row): Promise<FileContent> {
  const stored = await context.db
    .selectFrom('files')
    .select(sql<string>`encode(content, 'base64')`.as('base64'))
    .where('id', '=', idOf(file))
    .executeTakeFirst();
  if (!stored) throw missingRow(fileTable(context), idOf(file));
  return {
    fileName: toText(file.fileName),
    contentType: toText(file.contentType),
    content: Buffer.from(stored.base64, 'base64'),
  };
}
