/** Checks how the lines of a draft hang together, and puts them in order. */
import { randomBytes } from 'node:crypto';
import { inTreeOrder, type Placed } from '../../protocol/documents/tree.ts';
import { Limits } from '../../protocol/limits.ts';
import type { DraftLine } from '../../protocol/shapes/document.ts';
import { invalid } from '../refusal.ts';

export type NamedLine = DraftLine & { lineId: string };

/** What clients call the top of the tree. */
const ROOT_NAMES: ReadonlySet<string | null> = new Set([null, '', 'ROOT', 'QUOTEROOT']);

function refuse(message: string): never {
  throw invalid({ lineItems: message });
}

function named(line: DraftLine): NamedLine {
  const lineId = line.lineId || randomBytes(9).toString('base64url');
  if (ROOT_NAMES.has(lineId)) refuse(`A line cannot have the id "${lineId}".`);
  if (!line.folder && !line.sku) refuse(`The line ${lineId} has no sku, and is no folder.`);
  return { ...line, lineId, parentId: ROOT_NAMES.has(line.parentId) ? null : line.parentId };
}

export function arrange(drafted: readonly DraftLine[]): Placed<NamedLine>[] {
  if (drafted.length > Limits.documentLines) {
    refuse(`A document may have at most ${Limits.documentLines} lines.`);
  }
  const lines = drafted.map(named);
  const byId = new Map(lines.map((line) => [line.lineId, line]));
  for (const line of lines) {
    const { lineId, parentId } = line;
    if (byId.get(lineId) !== line) refuse(`Two lines have the id "${lineId}".`);
    if (parentId !== null && !byId.get(parentId)?.folder) {
      refuse(`There is no folder "${parentId}".`);
    }
  }

  const placed = inTreeOrder(lines);
  if (placed.length < lines.length) refuse('A folder cannot be inside itself.');
  if (placed.some(({ line, folders }) => line.folder && folders.length >= Limits.folderLevels)) {
    refuse(`Folders may be nested at most ${Limits.folderLevels} deep.`);
  }
  return placed;
}
