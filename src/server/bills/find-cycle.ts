/**
 * A path that ends where it starts, or null. It keeps its own stack, because a chain of components
 * can be longer than the call stack is deep.
 */
export function findCycle(edges: Iterable<readonly [string, string]>): string[] | null {
  const unvisited = new Map<string, string[]>();
  for (const [from, to] of edges) {
    const targets = unvisited.get(from) ?? [];
    targets.push(to);
    unvisited.set(from, targets);
  }

  for (const start of unvisited.keys()) {
    const path = [start];
    const onPath = new Set(path);
    for (let last = path.at(-1); last !== undefined; last = path.at(-1)) {
      const next = unvisited.get(last)?.pop();
      if (next === undefined) {
        onPath.delete(last);
        path.pop();
      } else if (onPath.has(next)) {
        return [...path.slice(path.indexOf(next)), next];
      } else {
        onPath.add(next);
        path.push(next);
      }
    }
  }
  return null;
}
