/** Writes a priced document, and reads it back. */
import { sql, type InsertObject } from 'kysely';
import { where } from '../../protocol/criteria.ts';
import type { Decimal } from '../../protocol/decimal.ts';
import { stringifyJson, type JsonObject } from '../../protocol/json.ts';
import { chunksOf } from '../chunks.ts';
import type { Context } from '../context.ts';
import { createdBy, jsonb, now, touchedBy } from '../db/database.ts';
import type { Schema } from '../db/schema.ts';
import type { Stored } from '../db/schemas/stored.ts';
import { selectRows } from '../tables/read.ts';
import type { DocumentKind, FinishedLine, Priced } from './model.ts';
import { lineTable } from './tables.ts';

export type Storable = Priced & {
  documentType: string | null;
  total: Decimal | null;
  currency: string | null;
  numberOfLines: number;
};

/** Where a new document stands in its chain of revisions. */
export interface Revision {
  rootUniqueName: string;
  number: number;
  prevRev: string;
}

const LINES_PER_STATEMENT = 1000;

type Identity = keyof Stored | 'type_code' | 'unique_name' | 'root_unique_name' | 'revision';
type Content = Omit<InsertObject<Schema, 'documents'>, Identity | 'status' | 'workflow_status'>;

function columnsOf(document: Storable): Content {
  return {
    document_type: document.documentType,
    label: document.label,
    target_date: document.targetDate,
    expiry_date: document.expiryDate,
    external_ref: document.externalRef,
    additional_info1: document.additionalInfo1,
    additional_info2: document.additionalInfo2,
    additional_info3: document.additionalInfo3,
    additional_info4: document.additionalInfo4,
    header_text: document.headerText,
    customer_id: document.customerId,
    customer_name: document.customerName,
    inputs: jsonb(document.inputs),
    outputs: jsonb(document.outputs),
    failure: document.failure,
    // The driver of PostgreSQL would send a Decimal as JSON, in quotes.
    total: document.total,
    currency: document.currency,
    line_count: document.numberOfLines,
  };
}

/** Only the lines that differ from the stored ones are written. */
async function storeLines(
  { db, user }: Context,
  kind: DocumentKind,
  documentId: number,
  lines: readonly FinishedLine[],
): Promise<void> {
  const lineIds = lines.map(({ lineId }) => lineId);
  await sql`
    delete from document_lines where document_id = ${documentId}
      and line_id not in (select unnest(${lineIds}::text[]))`.execute(db);
  const stored = await db
    .selectFrom('document_lines')
    .select(['line_id', 'position', 'fingerprint'])
    .where('document_id', '=', documentId)
    .execute();
  const marks = new Map(stored.map((row) => [row.line_id, `${row.position} ${row.fingerprint}`]));
  const changed = lines
    .map((line, position) => ({ ...line, position }))
    .filter(
      ({ lineId, position, fingerprint }) => marks.get(lineId) !== `${position} ${fingerprint}`,
    );

  for (const chunk of chunksOf(changed, LINES_PER_STATEMENT)) {
    await sql`
      insert into document_lines (partition_id, created_by, updated_by, type_code, document_id,
        line_id, position, parent_id, is_folder, sku, label, inputs, outputs, failure, fingerprint)
      select ${user.partitionId}, ${user.id}, ${user.id}, ${kind.typeCode}, ${documentId}, line.*
      from json_to_recordset(${stringifyJson(chunk)}::text::json) as line(
        "lineId" text, position integer, "parentId" text, folder boolean, sku text, label text,
        inputs json, outputs json, failure text, fingerprint text)
      on conflict (document_id, line_id) do update set
        (position, parent_id, is_folder, sku, label, inputs, outputs, failure, fingerprint) = (
          excluded.position, excluded.parent_id, excluded.is_folder, excluded.sku, excluded.label,
          excluded.inputs, excluded.outputs, excluded.failure, excluded.fingerprint),
        version = document_lines.version + 1, updated_at = ${now}, updated_by = ${user.id}
    `.execute(db);
  }
}

/** Each partition counts its own documents, and no number is given twice. */
async function nextName({ db, user }: Context, kind: DocumentKind): Promise<string> {
  const { last_number: number } = await db
    .insertInto('document_numbers')
    .values({ partition_id: user.partitionId, type_code: kind.typeCode, last_number: 1 })
    .onConflict((conflict) =>
      conflict
        .columns(['partition_id', 'type_code'])
        .doUpdateSet({ last_number: sql`document_numbers.last_number + 1` }),
    )
    .returning('last_number')
    .executeTakeFirstOrThrow();
  return `${kind.prefix}-${number}`;
}

/** Call it in a transaction. It answers with the new id. */
export async function insertDocument(
  context: Context,
  kind: DocumentKind,
  document: Storable,
  revision?: Revision,
): Promise<number> {
  const root = revision?.rootUniqueName ?? (await nextName(context, kind));
  const { id } = await context.db
    .insertInto('documents')
    .values({
      ...createdBy(context.user),
      ...columnsOf(document),
      type_code: kind.typeCode,
      unique_name: revision ? `${root}-REV-${revision.number}` : root,
      root_unique_name: root,
      revision: revision?.number ?? 1,
      prev_rev: revision?.prevRev,
    })
    .returning('id')
    .executeTakeFirstOrThrow();
  await storeLines(context, kind, id, document.lineItems);
  return id;
}

/** Call it in the transaction that locked the document. */
export async function updateDocument(
  context: Context,
  kind: DocumentKind,
  id: number,
  document: Storable,
): Promise<void> {
  await context.db
    .updateTable('documents')
    .set({ ...columnsOf(document), ...touchedBy(context.user.id) })
    .where('id', '=', id)
    .execute();
  await storeLines(context, kind, id, document.lineItems);
}

const LINE_FIELDS = `typedId version lineId parentId folder sku label inputs outputs failure
  fingerprint`.split(/\s+/);

/** All that the header's table lacks. Call it in the transaction that read the header. */
export async function readContent(
  context: Context,
  kind: DocumentKind,
  id: number,
): Promise<JsonObject> {
  const content = await context.db
    .selectFrom('documents')
    .select(['header_text as headerText', 'inputs', 'outputs', 'failure'])
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  const lineItems = await selectRows(context, lineTable(context, kind), {
    criteria: where.equals('clicId', id),
    fields: LINE_FIELDS,
    sortBy: ['position'],
  });
  return { ...content, lineItems };
}
