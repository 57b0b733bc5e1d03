/**
 * What people entered into a document, without anything that follows from it. It is what is undone,
 * kept through a reload and merged. Prices live beside it, so no answer can overwrite it.
 */
import * as z from 'zod';
import { ownValues } from '../../../protocol/documents/draft.ts';
import { inTreeOrder } from '../../../protocol/documents/tree.ts';
import { sameValue, type Json, type JsonObject } from '../../../protocol/json.ts';
import type { Line, PricedDocument } from '../../../protocol/shapes/document.ts';
import { jsonObject, text } from '../../../protocol/shapes/tolerant.ts';
import { changeSchema } from '../../edits/edit.ts';

export const fieldsSchema = z.object({
  label: text,
  targetDate: text,
  expiryDate: text,
  externalRef: text,
  headerText: text,
  additionalInfo1: text,
  additionalInfo2: text,
  additionalInfo3: text,
  additionalInfo4: text,
});
export type Fields = z.output<typeof fieldsSchema>;

const lineEntrySchema = z.object({
  lineId: z.string(),
  parentId: text,
  folder: z.boolean(),
  sku: text,
  /** Of a folder. A product's name comes with its price. */
  label: text,
  inputs: jsonObject,
  /** Manual values, by the result that each replaces. */
  overrides: jsonObject,
});
export type LineEntry = z.output<typeof lineEntrySchema>;

const leftoverSchema = z.object({ sku: z.string(), quantity: z.string(), problem: z.string() });
/** A product that was asked for and could not be added, as it was typed. */
export type Leftover = z.output<typeof leftoverSchema>;

export const entriesSchema = z.object({
  fields: fieldsSchema,
  inputs: jsonObject,
  /** Each folder is followed by what it holds. */
  lines: z.array(lineEntrySchema).readonly(),
  /** These two never reach the server. Cells whose text is no value of their column. */
  unread: z.array(changeSchema).readonly(),
  leftovers: z.array(leftoverSchema).readonly(),
});
export type Entries = z.output<typeof entriesSchema>;

export function valueIn(values: JsonObject, name: string): Json {
  return Object.hasOwn(values, name) ? (values[name] ?? null) : null;
}

export function sameValues(left: JsonObject, right: JsonObject): boolean {
  if (left === right) return true;
  const names = [...Object.keys(left), ...Object.keys(right)];
  return names.every((name) => sameValue(valueIn(left, name), valueIn(right, name)));
}

export function entryOf({
  lineId,
  parentId,
  folder,
  sku,
  label,
  inputs,
  outputs,
}: Line): LineEntry {
  const manual = outputs.filter(({ overridden }) => overridden);
  return {
    lineId,
    parentId,
    folder,
    sku,
    label: folder ? label : null,
    inputs: ownValues(inputs),
    overrides: Object.fromEntries(manual.map(({ resultName, result }) => [resultName, result])),
  };
}

export function entriesOf(document: PricedDocument): Entries {
  return {
    fields: fieldsSchema.parse(document),
    inputs: ownValues(document.inputs),
    lines: inTreeOrder(document.lineItems).map(({ line }) => entryOf(line)),
    unread: [],
    leftovers: [],
  };
}

export function sameLine(left: LineEntry, right: LineEntry | undefined): boolean {
  if (left === right) return true;
  return (
    left.lineId === right?.lineId &&
    left.parentId === right.parentId &&
    left.sku === right.sku &&
    left.label === right.label &&
    sameValues(left.inputs, right.inputs) &&
    sameValues(left.overrides, right.overrides)
  );
}

/** Whether both would be stored as the same document. */
export function sameEntries(left: Entries, right: Entries): boolean {
  return (
    left.lines.length === right.lines.length &&
    sameValues(left.fields, right.fields) &&
    sameValues(left.inputs, right.inputs) &&
    left.lines.every((line, index) => sameLine(line, right.lines[index]))
  );
}

export function byLineId<Item extends { lineId: string }>(
  lines: readonly Item[],
): Map<string, Item> {
  return new Map(lines.map((line) => [line.lineId, line]));
}
