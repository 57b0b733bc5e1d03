/** A request as its workflow logic and its approvers see it. */
import * as z from 'zod';
import type { Decimal } from '../../protocol/decimal.ts';
import { toDecimal, toText, type Json, type JsonObject } from '../../protocol/json.ts';
import {
  compareOutlines,
  type Figure,
  type OutlinePart,
  type PartChange,
} from '../../protocol/outline.ts';
import { isApplied, type ChangeRequest } from '../../protocol/shapes/change-request.ts';
import { jsonObject, orNull } from '../../protocol/shapes/tolerant.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { proposedRow, readItems, readLiveItems, refreshed, type Item } from './items.ts';
import { columnsNamed, layoutOf, layoutSchema, nameOfRow, type Layout } from './layout.ts';
import { openSandbox } from './sandbox.ts';

const CHANGE_PLACES = 6;

const describedItemSchema = z.object({
  id: z.number(),
  changeType: z.enum(['CHANGED', 'ADDED', 'DELETED']),
  label: z.string(),
  /** Whole rows by field name. An added row has no `before`, and a deleted one no `after`. */
  before: orNull(jsonObject),
  after: orNull(jsonObject),
  changedFields: z.array(z.string()),
});
type DescribedItem = z.output<typeof describedItemSchema>;

export const descriptionSchema = layoutSchema.extend({ items: z.array(describedItemSchema) });
export type Description = z.output<typeof descriptionSchema>;

interface Contents {
  layout: Layout;
  items: Item[];
}

async function liveContents(context: Context, request: ChangeRequest): Promise<Contents> {
  const sandbox = await openSandbox(context, request);
  const items = await readLiveItems(context, sandbox);
  return { layout: layoutOf(sandbox.source), items: items.map(refreshed) };
}

async function appliedContents(context: Context, request: ChangeRequest): Promise<Contents> {
  const { applied_layout } = await context.db
    .selectFrom('change_requests')
    .select('applied_layout')
    .where('id', '=', idOf(request))
    .executeTakeFirstOrThrow();
  return { layout: layoutSchema.parse(applied_layout), items: await readItems(context, request) };
}

function describeItem(layout: Layout, item: Item): DescribedItem {
  const { rowId, changeType, before, changes } = item;
  const after = proposedRow(item);
  return {
    id: rowId,
    changeType,
    label: nameOfRow(layout, changeType === 'ADDED' ? after : before),
    before: changeType === 'ADDED' ? null : before,
    after: changeType === 'DELETED' ? null : after,
    changedFields: Object.keys(changeType === 'DELETED' ? before : changes),
  };
}

export async function describeItems(
  context: Context,
  request: ChangeRequest,
): Promise<Description> {
  const read = isApplied(request) ? appliedContents : liveContents;
  const { layout, items } = await read(context, request);
  return { ...layout, items: items.map((item) => describeItem(layout, item)) };
}

function partOf(
  layout: Layout,
  item: DescribedItem,
  row: JsonObject,
  names: string[],
): OutlinePart {
  const figures = columnsNamed(layout, names).map(({ fieldName, label, formatType }): Figure => ({
    name: fieldName,
    label,
    value: row[fieldName] ?? null,
    formatType,
    suffix: formatType === 'MONEY' ? toText(row.currency) || null : null,
  }));
  return { key: String(item.id), label: item.label, figures };
}

/** A row that comes or goes as a whole need not repeat the values that name it. */
function shownFields(
  { namingFields }: Layout,
  { changeType, changedFields }: DescribedItem,
): string[] {
  return changedFields.filter((name) => changeType === 'CHANGED' || !namingFields.includes(name));
}

/** From the table to the proposal. */
export function changesOf({ items, ...layout }: Description): PartChange[] {
  const side = (which: 'before' | 'after'): OutlinePart[] =>
    items.flatMap((item) =>
      item[which] ? [partOf(layout, item, item[which], shownFields(layout, item))] : [],
    );
  return compareOutlines(side('before'), side('after'));
}

function proposalOf(layout: Layout, { changeType, changedFields }: DescribedItem): string {
  if (changeType !== 'CHANGED') return changeType === 'ADDED' ? 'Add the row' : 'Delete the row';
  return `Change ${columnsNamed(layout, changedFields)
    .map(({ label }) => label)
    .join(', ')}`;
}

/** It has whole rows, so that a change which a later submission drops does not read as an emptied cell. */
export function outlineOf({ items, ...layout }: Description): OutlinePart[] {
  return items.map((item) => {
    const row = item.after ?? {};
    const part = partOf(layout, item, row, Object.keys(row));
    const value = proposalOf(layout, item);
    const proposal = {
      name: 'changeType',
      label: 'Proposal',
      value,
      formatType: null,
      suffix: null,
    };
    return { ...part, figures: [proposal, ...part.figures] };
  });
}

export interface LargestChange {
  /** A fraction of the stored value, with its sign. */
  fraction: Decimal;
  place: string;
}

function fractionOf(before: Json | undefined, after: Json | undefined): Decimal | null {
  // Text that looks like a number is a code.
  const [from, to] = [before, after].map((value) =>
    typeof value === 'string' ? null : toDecimal(value),
  );
  if (!from || !to || from.sign === 0) return null;
  return to.minus(from).dividedBy(from.abs(), CHANGE_PLACES);
}

/** Among the cells that go from one number to another. */
export function largestChangeOf({ items, ...layout }: Description): LargestChange | null {
  let largest: LargestChange | null = null;
  for (const { label, before, after, changedFields } of items) {
    for (const column of columnsNamed(layout, changedFields)) {
      const fraction = fractionOf(before?.[column.fieldName], after?.[column.fieldName]);
      if (!fraction || (largest && fraction.abs().compare(largest.fraction.abs()) <= 0)) continue;
      largest = { fraction, place: `${column.label} of ${label}` };
    }
  }
  return largest;
}
