import { documentWorkbook } from '../../files/documents/workbooks.ts';
import { XLSX_MEDIA_TYPE } from '../../files/xlsx/workbook-parts.ts';
import type { TemplateTypeCode } from '../../protocol/commands/outputs.ts';
import { titleOf, type DocumentView } from '../../protocol/documents/view.ts';
import { LETTERHEAD_SETTING, readLetterhead } from '../../protocol/shapes/letterhead.ts';
import { contentOf } from '../attachments/files.ts';
import type { Context } from '../context.ts';
import type { FileContent } from '../http/files.ts';
import { readSetting } from '../settings/store.ts';
import { findTemplate, refusingBadTemplates } from './templates.ts';

export function workbookFile(title: string, bytes: Uint8Array): FileContent {
  return { fileName: `${title}.xlsx`, contentType: XLSX_MEDIA_TYPE, content: Buffer.from(bytes) };
}

export async function workbookOf(
  context: Context,
  type: TemplateTypeCode,
  view: DocumentView,
): Promise<FileContent> {
  const letterhead = readLetterhead(await readSetting(context, LETTERHEAD_SETTING));
  const stored = await findTemplate(context, type);
  const template = stored ? (await contentOf(context, stored)).content : null;
  const bytes = refusingBadTemplates(() => documentWorkbook({ view, letterhead }, template));
  return workbookFile(titleOf(view), bytes);
}
