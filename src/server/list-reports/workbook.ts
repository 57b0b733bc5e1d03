import { toCell, type RowWriter } from '../../files/writer.ts';
import { workbookWriter } from '../../files/xlsx/write-xlsx.ts';
import { allOf } from '../../protocol/criteria.ts';
import { Limits } from '../../protocol/limits.ts';
import type { ListType } from '../../protocol/list-types.ts';
import { rowSource } from '../calculation/pipeline.ts';
import type { Context } from '../context.ts';
import type { FileContent } from '../http/files.ts';
import { getList, getLists, type List } from '../lists/list.ts';
import { refuseUnlessReady } from '../lists/manage.ts';
import { invalid, Refusal } from '../refusal.ts';
import { sheetColumns } from './sheet-columns.ts';

/** A chunk at a time, so that other requests get in between. */
async function writeItems(
  context: Context,
  list: List,
  sheet: Pick<RowWriter, 'add'>,
  signal: AbortSignal,
): Promise<void> {
  const names = sheetColumns(list).map(({ fieldName }) => fieldName);
  const query = { criteria: allOf(), fields: ['id', ...names] };
  const source = rowSource(context, list.items, query, (row) => row);
  for (let cursor: string | null = null; ;) {
    if (signal.aborted) throw new Refusal('The export was cancelled.');
    const items = await source.readAfter(cursor);
    const last = items.at(-1);
    if (!last) break;
    sheet.add(items.map((item) => names.map((name) => toCell(item[name]))));
    cursor = source.cursorOf(last);
  }
  if ((await getList(context, list.type, list.id)).changeCount !== list.changeCount) {
    throw new Refusal(`${list.label} changed during the export. Export it again.`);
  }
}

/** A revision often has the name of its base. */
function titleAmong(lists: readonly List[], { label, targetDate }: List): string {
  const isShared = lists.filter((other) => other.label === label).length > 1;
  return isShared && targetDate ? `${targetDate} ${label}` : label;
}

/** A sheet for each list. None may be half calculated. */
export async function workbookOf(
  context: Context,
  type: ListType,
  listIds: readonly number[],
  signal: AbortSignal,
): Promise<FileContent> {
  const lists = await getLists(context, type, listIds);
  if (lists.reduce((total, { itemCount }) => total + itemCount, 0) > Limits.workbookItems) {
    throw invalid({
      listIds: `A workbook may hold at most ${Limits.workbookItems} items. Export fewer lists, or export a list's table as CSV.`,
    });
  }
  for (const list of lists) await refuseUnlessReady(context, list, { mayBeEmpty: true });

  const workbook = workbookWriter();
  for (const list of lists) {
    const sheet = workbook.startSheet(titleAmong(lists, list), sheetColumns(list));
    await writeItems(context, list, sheet, signal);
  }
  const file = workbook.finish();
  return {
    fileName: `${lists.length === 1 ? lists[0]?.label : `${lists.length} ${type.noun}s`}.xlsx`,
    contentType: file.type,
    content: Buffer.from(await file.arrayBuffer()),
  };
}
