/** Setting the values of a header and its lines. A line's value goes by the name of its column. */
import type { Json, JsonObject } from '../../../protocol/json.ts';
import { cellKey } from '../../edits/edit.ts';
import { byLineId, type Entries, type Fields, type LineEntry } from './entries.ts';

const INPUT_PREFIX = 'input.';
const RESULT_PREFIX = 'result.';

/** The product's name, or the folder's. */
export const LABEL_FIELD = 'label';

export function inputField(name: string): string {
  return INPUT_PREFIX + name;
}

export function resultField(name: string): string {
  return RESULT_PREFIX + name;
}

export interface LineValue {
  /** A `lineId`. */
  rowId: string;
  field: string;
  /** Null clears it. */
  value: Json;
}

function withValue(values: JsonObject, name: string, value: Json): JsonObject {
  if (value !== null && value !== '') return { ...values, [name]: value };
  return Object.fromEntries(Object.entries(values).filter(([other]) => other !== name));
}

function withLineValue(line: LineEntry, { field, value }: LineValue): LineEntry {
  if (field.startsWith(INPUT_PREFIX)) {
    return { ...line, inputs: withValue(line.inputs, field.slice(INPUT_PREFIX.length), value) };
  }
  if (field.startsWith(RESULT_PREFIX)) {
    const name = field.slice(RESULT_PREFIX.length);
    return { ...line, overrides: withValue(line.overrides, name, value) };
  }
  // A folder cannot do without a name.
  return line.folder && typeof value === 'string' ? { ...line, label: value } : line;
}

/** Each also takes the place of unreadable text in its cell. */
export function withLineValues(entries: Entries, values: readonly LineValue[]): Entries {
  const lines = byLineId(entries.lines);
  for (const value of values) {
    const line = lines.get(value.rowId);
    if (line) lines.set(line.lineId, withLineValue(line, value));
  }
  const settled = new Set(values.map(cellKey));
  const unread = entries.unread.filter((change) => !settled.has(cellKey(change)));
  return { ...entries, lines: [...lines.values()], unread };
}

export function withHeaderInput(entries: Entries, name: string, value: Json): Entries {
  return { ...entries, inputs: withValue(entries.inputs, name, value) };
}

export function withField(entries: Entries, name: keyof Fields, text: string | null): Entries {
  return { ...entries, fields: { ...entries.fields, [name]: text } };
}
