const CLUTTER = /(?:^|\/)(?:\.[^/]|node_modules(?:\/|$)|__MACOSX(?:\/|$))/;

/** Hidden files, and what tools leave in a folder. */
export function isClutter(path: string): boolean {
  return CLUTTER.test(path);
}
