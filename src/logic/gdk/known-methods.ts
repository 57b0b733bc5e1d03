import { combinedMembers } from '../values/members.ts';
import { CLASSES } from './classes.ts';
import { GDK_TABLES } from './tables.ts';

const STATIC_TABLES = [...CLASSES.values()].flatMap(({ members }) => members ?? []);
const KNOWN_METHODS = new Set(combinedMembers([...GDK_TABLES, ...STATIC_TABLES]).names?.());

/** Whether any of the language's own types or classes has a method of this name. */
export function isKnownMethod(name: string): boolean {
  return KNOWN_METHODS.has(name);
}
