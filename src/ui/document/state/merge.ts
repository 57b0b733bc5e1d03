/** Joins unsaved entries with what a colleague saved meanwhile, value by value. */
import { inTreeOrder } from '../../../protocol/documents/tree.ts';
import { sameValue, type Json, type JsonObject } from '../../../protocol/json.ts';
import { text } from '../../../protocol/shapes/tolerant.ts';
import { mergedOrder, type Side } from '../../merge-order.ts';
import {
  byLineId,
  fieldsSchema,
  sameLine,
  valueIn,
  type Entries,
  type LineEntry,
} from './entries.ts';

export type Versions<Part = Entries> = Record<Side | 'base', Part>;

/** Something that both sides changed, each in its own way. */
export interface Clash extends Record<Side, Json> {
  key: string;
  /** Null for the header. */
  lineId: string | null;
  /** A `line` was deleted by one side and changed by the other. Its values say whether it exists. */
  kind: 'field' | 'input' | 'override' | 'line';
  name: string;
}

export interface Merged {
  entries: Entries;
  clashes: Clash[];
}

type Place = Pick<Clash, 'lineId' | 'kind'>;
type Settle = (clash: Omit<Clash, 'key'>) => Side;

function pick<Whole, Part>(
  versions: Versions<Whole>,
  part: (whole: Whole) => Part,
): Versions<Part> {
  return { base: part(versions.base), mine: part(versions.mine), theirs: part(versions.theirs) };
}

function mergeValues(versions: Versions<JsonObject>, place: Place, settle: Settle): JsonObject {
  function merged(name: string): Json {
    const values = pick(versions, (all) => valueIn(all, name));
    const { base, mine, theirs } = values;
    if (sameValue(mine, base) || sameValue(mine, theirs)) return theirs;
    return sameValue(theirs, base) ? mine : values[settle({ ...place, name, mine, theirs })];
  }
  const names = new Set([...Object.keys(versions.theirs), ...Object.keys(versions.mine)]);
  const values = [...names].map((name) => [name, merged(name)] as const);
  return Object.fromEntries(values.filter(([, value]) => value !== null));
}

function mergeKeptLine(versions: Versions<LineEntry>, settle: Settle): LineEntry {
  const { lineId } = versions.mine;
  const merge = (kind: Clash['kind'], part: (line: LineEntry) => JsonObject): JsonObject =>
    mergeValues(pick(versions, part), { lineId, kind }, settle);
  const fields = merge('field', ({ parentId, label, sku }) => ({ parentId, label, sku }));
  return {
    ...versions.mine,
    parentId: text.parse(fields.parentId),
    label: text.parse(fields.label),
    sku: text.parse(fields.sku),
    inputs: merge('input', ({ inputs }) => inputs),
    overrides: merge('override', ({ overrides }) => overrides),
  };
}

function mergeLine(
  versions: Versions<LineEntry | undefined>,
  settle: Settle,
): LineEntry | undefined {
  const { base, mine, theirs } = versions;
  // Both have a line that the base lacks if a save of one's own arrived unnoticed.
  if (mine && theirs) return mergeKeptLine({ base: base ?? theirs, mine, theirs }, settle);
  const kept = mine ?? theirs;
  if (!base || !kept) return kept;
  if (sameLine(kept, base)) return undefined;
  const exists = { mine: mine !== undefined, theirs: theirs !== undefined };
  return versions[settle({ lineId: kept.lineId, kind: 'line', name: '', ...exists })];
}

/** One side may have deleted a folder that the other filled, or each put one folder into the other. */
function withNoLineLost(lines: readonly LineEntry[]): LineEntry[] {
  const placed = inTreeOrder(lines).map(({ line }) => line);
  const reached = new Set(placed);
  const lost = lines.filter((line) => !reached.has(line));
  if (lost.length === 0) return placed;

  const known = byLineId(lines);
  const orphans = lost.filter(({ parentId }) => !known.has(parentId ?? ''));
  const freed = new Set(
    orphans.length > 0 ? orphans : [lost.find(({ folder }) => folder) ?? lost[0]],
  );
  return withNoLineLost(
    lines.map((line) => (freed.has(line) ? { ...line, parentId: null } : line)),
  );
}

/** `choices` settles the clashes by their keys. One with no choice goes the user's way. */
export function mergeEntries(versions: Versions, choices: ReadonlyMap<string, Side>): Merged {
  const clashes: Clash[] = [];
  const settle: Settle = (clash) => {
    const key = JSON.stringify([clash.lineId, clash.kind, clash.name]);
    clashes.push({ ...clash, key });
    return choices.get(key) ?? 'mine';
  };
  const mergeHeader = (kind: Clash['kind'], part: (entries: Entries) => JsonObject): JsonObject =>
    mergeValues(pick(versions, part), { lineId: null, kind }, settle);

  const fields = fieldsSchema.parse(mergeHeader('field', (entries) => entries.fields));
  const inputs = mergeHeader('input', (entries) => entries.inputs);
  const known = pick(versions, (entries) => byLineId(entries.lines));
  const lines = mergedOrder(pick(known, (all) => [...all.keys()])).flatMap(
    (lineId) =>
      mergeLine(
        pick(known, (all) => all.get(lineId)),
        settle,
      ) ?? [],
  );

  const kept = byLineId(lines);
  const unread = versions.mine.unread.filter(({ rowId }) => kept.has(rowId));
  const entries = { ...versions.mine, fields, inputs, lines: withNoLineLost(lines), unread };
  return { entries, clashes };
}
