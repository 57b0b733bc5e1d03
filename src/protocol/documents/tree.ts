/** Folders and lines are a flat list, in which each names its folder. */

interface Node {
  lineId: string;
  parentId: string | null;
}

export interface Placed<Item> {
  line: Item;
  /** The folders that it is in, from the outermost. */
  folders: readonly Item[];
}

/**
 * Each folder is followed by what it holds; neighbours keep their order. What cannot be reached
 * from the top, such as a folder that is inside itself, is left out.
 */
export function inTreeOrder<Item extends Node>(lines: readonly Item[]): Placed<Item>[] {
  const children = new Map<string | null, Item[]>();
  for (const line of lines) {
    const siblings = children.get(line.parentId) ?? [];
    siblings.push(line);
    children.set(line.parentId, siblings);
  }

  const placed: Placed<Item>[] = [];
  const waiting: Placed<Item>[] = [];
  function queueChildren(parentId: string | null, folders: readonly Item[]): void {
    for (const line of (children.get(parentId) ?? []).toReversed()) waiting.push({ line, folders });
    children.delete(parentId);
  }

  queueChildren(null, []);
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    placed.push(next);
    const { line, folders } = next;
    if (children.has(line.lineId)) queueChildren(line.lineId, [...folders, line]);
  }
  return placed;
}
