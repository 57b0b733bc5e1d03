/** The document on screen: the last prices, with what has been entered since laid over them. */
import { isOwn } from '../../../protocol/documents/draft.ts';
import { stringifyJson, type JsonObject } from '../../../protocol/json.ts';
import { lineSchema, type Line, type PricedDocument } from '../../../protocol/shapes/document.ts';
import { inputSchema, isLayout, valueInputs, type Input } from '../../../protocol/shapes/inputs.ts';
import { resultSchema, type Result } from '../../../protocol/shapes/results.ts';
import { byLineId, entryOf, sameLine, valueIn, type Entries, type LineEntry } from './entries.ts';

const BLANK_INPUT = inputSchema.parse({ name: '', type: 'HIDDEN' });
const BLANK_RESULT = resultSchema.parse({ resultName: '', overridable: true, overridden: true });
const BLANK_LINE = lineSchema.parse({ lineId: '' });

function inputWith(input: Input, values: JsonObject): Input {
  if (isLayout(input)) {
    return { ...input, inputs: input.inputs.map((member) => inputWith(member, values)) };
  }
  const value = valueIn(values, input.name);
  if (value !== null) return { ...input, value, inheritedValue: undefined };
  return isOwn(input) ? { ...input, value: null } : input;
}

/** A value that no logic has asked for yet travels in a hidden input. */
export function inputsWith(inputs: readonly Input[], values: JsonObject): Input[] {
  const asked = new Set(valueInputs(inputs).map(({ name }) => name));
  const unasked = Object.keys(values).filter((name) => !asked.has(name));
  const all = [...inputs, ...unasked.map((name) => ({ ...BLANK_INPUT, name }))];
  return all.map((input) => inputWith(input, values));
}

function outputsWith(outputs: readonly Result[], overrides: JsonObject): Result[] {
  const known = new Set(outputs.map(({ resultName }) => resultName));
  const unknown = Object.keys(overrides).filter((name) => !known.has(name));
  const all = [...outputs, ...unknown.map((resultName) => ({ ...BLANK_RESULT, resultName }))];
  return all.map((output) => {
    const result = valueIn(overrides, output.resultName);
    if (result !== null) return { ...output, result, overridden: true };
    return output.overridden ? { ...output, result: null, overridden: false } : output;
  });
}

export function lineWith(priced: Line, entry: LineEntry): Line {
  if (sameLine(entry, entryOf(priced))) return priced;
  const { lineId, parentId, folder, sku } = entry;
  return {
    ...priced,
    lineId,
    parentId,
    folder,
    sku,
    label: entry.label ?? priced.label,
    inputs: inputsWith(priced.inputs, entry.inputs),
    outputs: outputsWith(priced.outputs, entry.overrides),
  };
}

/** So that a line stays the same object, and is not redrawn, until its entry or its price changes. */
const shownLines = new WeakMap<LineEntry, { priced: Line; shown: Line }>();

function shownLine(entry: LineEntry, priced = BLANK_LINE): Line {
  const known = shownLines.get(entry);
  if (known?.priced === priced) return known.shown;
  const shown = lineWith(priced, entry);
  shownLines.set(entry, { priced, shown });
  return shown;
}

/** The header's inputs stay those of `earlier` where they are equal. */
export function shownDocument(
  priced: PricedDocument,
  entries: Entries,
  earlier = priced,
): PricedDocument {
  const pricedLines = byLineId(priced.lineItems);
  const inputs = inputsWith(priced.inputs, entries.inputs);
  return {
    ...priced,
    ...entries.fields,
    inputs: stringifyJson(inputs) === stringifyJson(earlier.inputs) ? earlier.inputs : inputs,
    lineItems: entries.lines.map((entry) => shownLine(entry, pricedLines.get(entry.lineId))),
  };
}
