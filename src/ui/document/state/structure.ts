/** Adding, grouping, moving and deleting lines. What would pass a limit throws, and changes nothing. */
import { inTreeOrder } from '../../../protocol/documents/tree.ts';
import type { JsonObject } from '../../../protocol/json.ts';
import { Limits } from '../../../protocol/limits.ts';
import { formatCount } from '../../format.ts';
import type { Entries, LineEntry } from './entries.ts';

export type LineIds = ReadonlySet<string>;

function randomId(): string {
  const numbers = [...crypto.getRandomValues(new Uint32Array(2))];
  return numbers.map((number) => number.toString(36).padStart(7, '0')).join('');
}

export function newLine(sku: string, inputs: JsonObject): LineEntry {
  const blank = { parentId: null, label: null, overrides: {} };
  return { ...blank, lineId: randomId(), folder: false, sku, inputs };
}

export function newFolder(label: string): LineEntry {
  const blank = { parentId: null, sku: null, inputs: {}, overrides: {} };
  return { ...blank, lineId: randomId(), folder: true, label };
}

export function refuseTooManyLines(count: number): void {
  if (count <= Limits.documentLines) return;
  const limit = formatCount(Limits.documentLines);
  throw new Error(`That would make ${formatCount(count, 'line')}, and the most is ${limit}.`);
}

function withLines(entries: Entries, lines: readonly LineEntry[]): Entries {
  refuseTooManyLines(lines.length);
  const placed = inTreeOrder(lines);
  if (placed.length < lines.length) throw new Error('A folder cannot be moved into itself.');
  if (placed.some(({ line, folders }) => line.folder && folders.length >= Limits.folderLevels)) {
    throw new Error(`Folders can be nested ${Limits.folderLevels} deep at most.`);
  }
  return { ...entries, lines: placed.map(({ line }) => line) };
}

/** Those of the chosen that are not inside a chosen folder, which takes its lines along. */
export function outermost({ lines }: Entries, ids: LineIds): LineEntry[] {
  return inTreeOrder(lines)
    .filter(({ line }) => ids.has(line.lineId))
    .filter(({ folders }) => !folders.some(({ lineId }) => ids.has(lineId)))
    .map(({ line }) => line);
}

function inFolder(lines: readonly LineEntry[], parentId: string | null): LineEntry[] {
  return lines.map((line) => ({ ...line, parentId }));
}

function without(lines: readonly LineEntry[], leaving: readonly LineEntry[]): LineEntry[] {
  const left = new Set(leaving);
  return lines.filter((line) => !left.has(line));
}

/** At the end of the folder, or of the document if that folder is gone. */
export function addLines(
  entries: Entries,
  added: readonly LineEntry[],
  folderId: string | null,
): Entries {
  const exists = entries.lines.some(({ lineId }) => lineId === folderId);
  return withLines(entries, [...entries.lines, ...inFolder(added, exists ? folderId : null)]);
}

/** A folder goes with all that it holds. */
export function removeLines(entries: Entries, ids: LineIds): Entries {
  const kept = inTreeOrder(entries.lines.filter(({ lineId }) => !ids.has(lineId)));
  const lines = kept.map(({ line }) => line);
  const keptIds = new Set(lines.map(({ lineId }) => lineId));
  return { ...entries, lines, unread: entries.unread.filter(({ rowId }) => keptIds.has(rowId)) };
}

/** The new folder takes the place of the first of its lines. */
export function groupLines(entries: Entries, ids: LineIds, folder: LineEntry): Entries {
  const members = outermost(entries, ids);
  const [first] = members;
  if (!first) return addLines(entries, [folder], null);
  const placed = { ...folder, parentId: first.parentId };
  const others = without(entries.lines.with(entries.lines.indexOf(first), placed), members);
  return withLines(entries, [...others, ...inFolder(members, folder.lineId)]);
}

export function moveInto(entries: Entries, ids: LineIds, folderId: string | null): Entries {
  const moved = outermost(entries, ids).filter(({ parentId }) => parentId !== folderId);
  return withLines(entries, [...without(entries.lines, moved), ...inFolder(moved, folderId)]);
}

/** Into the nearest folder above the first of them. */
export function indent(entries: Entries, ids: LineIds): Entries {
  const [first] = outermost(entries, ids);
  if (!first) return entries;
  const target = entries.lines
    .slice(0, entries.lines.indexOf(first))
    .findLast(({ folder, parentId }) => folder && parentId === first.parentId);
  return target ? moveInto(entries, ids, target.lineId) : entries;
}

/** Out of their folders, each to just below its own. */
export function outdent(entries: Entries, ids: LineIds): Entries {
  const moved = outermost(entries, ids).filter(({ parentId }) => parentId !== null);
  const lines = without(entries.lines, moved).flatMap((line) => {
    const own = line.folder ? moved.filter(({ parentId }) => parentId === line.lineId) : [];
    return [line, ...inFolder(own, line.parentId)];
  });
  return withLines(entries, lines);
}

/** Each passes its neighbour in the same folder, if it has one on that side. */
export function shift(entries: Entries, ids: LineIds, direction: 'up' | 'down'): Entries {
  const moving = new Set(outermost(entries, ids));
  const ordered = direction === 'up' ? entries.lines : entries.lines.toReversed();
  const byFolder = new Map<string | null, LineEntry[]>();
  for (const line of ordered) {
    const siblings = byFolder.get(line.parentId) ?? [];
    const neighbour = siblings.at(-1);
    const passes = moving.has(line) && neighbour !== undefined && !moving.has(neighbour);
    siblings.splice(passes ? -1 : siblings.length, 0, line);
    byFolder.set(line.parentId, siblings);
  }
  const lines = [...byFolder.values()].flat();
  return withLines(entries, direction === 'up' ? lines : lines.toReversed());
}
