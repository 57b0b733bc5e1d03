/** Drafts and the like in `localStorage`, with every digit of their numbers. */
import type * as z from 'zod';
import { stringifyJson } from '../protocol/json.ts';
import { embeddedJson } from '../protocol/shapes/tolerant.ts';

/** Null if there is none, or if it cannot be read. */
export function keptValue<Value>(key: string, schema: z.ZodType<Value>): Value | null {
  return embeddedJson(schema).safeParse(localStorage.getItem(key)).data ?? null;
}

/** Null removes it. False if the browser has no room. */
export function keepValue(key: string, value: object | null): boolean {
  try {
    if (value === null) localStorage.removeItem(key);
    else localStorage.setItem(key, stringifyJson(value));
    return true;
  } catch {
    return false;
  }
}
