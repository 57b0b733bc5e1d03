/** A partition has one Excel template for each type of document. It is kept among the other files. */
import { checkTemplate } from '../../files/documents/workbooks.ts';
import { FileError } from '../../files/file-error.ts';
import { XLSX_MEDIA_TYPE } from '../../files/xlsx/workbook-parts.ts';
import type { TemplateTypeCode } from '../../protocol/commands/outputs.ts';
import { allOf } from '../../protocol/criteria.ts';
import { Limits, TEMPLATE_TOO_LARGE } from '../../protocol/limits.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { fileTable, insertFile } from '../attachments/files.ts';
import { receiveFile } from '../attachments/slots.ts';
import { inTransaction, type Context } from '../context.ts';
import { lockUntilCommit } from '../db/database.ts';
import { readUpload, type FileContent } from '../http/files.ts';
import { invalid, missing } from '../refusal.ts';
import { findRows } from '../tables/read.ts';
import { deleteById } from '../tables/write.ts';

/** It belongs to no one document type, but whoever may read or change those may do so to it. */
const OWNERS: Record<TemplateTypeCode, { typedId: string }> = { Q: { typedId: '0.QT' } };

const SIZE_LIMIT = { bytes: Limits.templateBytes, message: TEMPLATE_TOO_LARGE };

export function refusingBadTemplates<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof FileError ? invalid({ file: error.message }) : error;
  }
}

export async function findTemplate(
  context: Context,
  type: TemplateTypeCode,
): Promise<Row | undefined> {
  const [row] = await findRows(context, fileTable(context, OWNERS[type]), { criteria: allOf() });
  return row;
}

export async function getTemplate(context: Context, type: TemplateTypeCode): Promise<Row> {
  const template = await findTemplate(context, type);
  if (!template) throw missing(`Excel template for the type ${type}`);
  return template;
}

export async function deleteTemplate(context: Context, type: TemplateTypeCode): Promise<Row> {
  return deleteById(context, fileTable(context), idOf(await getTemplate(context, type)));
}

/** A template that is refused leaves the one before it in place. */
export async function uploadTemplate(
  outer: Context,
  type: TemplateTypeCode,
  request: Request,
  slotId: number | undefined,
): Promise<void> {
  async function replace(context: Context, file: FileContent): Promise<void> {
    refusingBadTemplates(() => checkTemplate(file.content));
    await lockUntilCommit(context.db, `template ${context.user.partitionId} ${type}`);
    if (await findTemplate(context, type)) await deleteTemplate(context, type);
    await insertFile(context, OWNERS[type], { ...file, contentType: XLSX_MEDIA_TYPE });
  }

  if (slotId !== undefined) return receiveFile(outer, slotId, request, replace, SIZE_LIMIT);
  const file = await readUpload(request, { limit: SIZE_LIMIT });
  return inTransaction(outer, (context) => replace(context, file));
}
