/** Short ways for tests to read a file. */
import type { ValueType } from '../../protocol/fields.ts';
import { toText } from '../../protocol/json.ts';
import { FileError } from '../file-error.ts';
import { readRows, type Choices, type Reading } from '../read-rows.ts';
import { readSheet } from '../read-sheet.ts';
import type { Target } from '../target.ts';

/** A table whose first field is its key. Each title is the name with a capital. */
export function targetWith(types: Record<string, ValueType>, more: Partial<Target> = {}): Target {
  const fields = Object.entries(types).map(([name, type], index) => ({
    name,
    title: name.charAt(0).toUpperCase() + name.slice(1),
    type,
    required: index === 0,
  }));
  return { title: 'Parts', fields, businessKey: Object.keys(types).slice(0, 1), ...more };
}

export async function bytesOf(file: Blob): Promise<Uint8Array> {
  return new Uint8Array(await file.arrayBuffer());
}

export function sheetOf(file: string | Uint8Array) {
  return readSheet(typeof file === 'string' ? new TextEncoder().encode(file) : file);
}

export function read(file: string | Uint8Array, target: Target, choices?: Choices): Reading {
  return readRows(sheetOf(file), target, choices);
}

/** What `attempt` gives, or 'refused' for a FileError. Any other error is thrown. */
export function unlessRefused<Result>(attempt: () => Result): Result | 'refused' {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof FileError) return 'refused';
    throw error;
  }
}

export function textsOf({ rows }: Reading): string[][] {
  return rows.map(({ values }) => values.map(toText));
}
