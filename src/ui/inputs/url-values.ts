/** The values of inputs in an address. Simple ones stay readable, and the others are JSON. */
import { parseJson, stringifyJson, type Input, type Json } from '../../client/index.ts';
import { convertValue } from '../../protocol/fields.ts';
import { isScalar, toText } from '../../protocol/json.ts';
import { VALUE_TYPES } from './typed-inputs.tsx';

const JSON_TYPES = new Set([
  'DATERANGE',
  'OPTIONS',
  'PRODUCTGROUP',
  'CUSTOMERGROUP',
  'FILTERBUILDER',
  'DMFILTERBUILDER',
  'MULTITIERENTRY',
  'INPUTMATRIX',
  'PARSABLEINPUTFILE',
  'CONFIGURATOR',
  'INLINECONFIGURATOR',
]);

export function toUrlText(value: Json): string {
  return isScalar(value) ? toText(value) : stringifyJson(value);
}

/** Undefined for text that is no value of this input. */
export function fromUrlText({ type }: Input, text: string): Json | undefined {
  if (text === '') return null;
  if (!JSON_TYPES.has(type)) return convertValue(text, VALUE_TYPES.get(type) ?? 'text').value;
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}
