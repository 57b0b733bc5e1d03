/**
 * The built-in JSON parser is several times faster than one in JavaScript, but reads numbers as
 * floats. So each number that a float could spoil is set aside before it runs, and a stand-in takes
 * its place: 0.5 for the first, 1.5 for the second. Every other number left in the text is whole.
 */
import { Decimal, MAX_DECIMAL_DIGITS } from './decimal.ts';

const QUOTE = '"'.charCodeAt(0);
const BACKSLASH = '\\'.charCodeAt(0);
const MINUS = '-'.charCodeAt(0);
const ZERO = '0'.charCodeAt(0);
const NINE = '9'.charCodeAt(0);
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const SHORT_INTEGER = /^-?\d{1,15}$/;
const PART_OF_A_NUMBER = /[\d.eE+-]/;

/** The position after the string that opens at `start`. */
function endOfString(text: string, start: number): number {
  let index = start + 1;
  for (; index < text.length; index += 1) {
    const code = text.charCodeAt(index);
    if (code === QUOTE) break;
    if (code === BACKSLASH) index += 1;
  }
  return index + 1;
}

function startsNumber(code: number): boolean {
  return code === MINUS || (code >= ZERO && code <= NINE);
}

function numberAt(text: string, start: number): string {
  NUMBER.lastIndex = start;
  const digits = NUMBER.exec(text)?.[0];
  if (digits && !PART_OF_A_NUMBER.test(text.charAt(start + digits.length))) return digits;
  throw new SyntaxError(`Malformed number at position ${start}`);
}

function setDecimalsAside(text: string): { masked: string; decimals: Decimal[] } {
  const decimals: Decimal[] = [];
  let masked = '';
  let copiedUpTo = 0;
  for (let index = 0; index < text.length;) {
    const code = text.charCodeAt(index);
    if (!startsNumber(code)) {
      index = code === QUOTE ? endOfString(text, index) : index + 1;
      continue;
    }
    const digits = numberAt(text, index);
    if (!SHORT_INTEGER.test(digits)) {
      const decimal = Decimal.parse(digits);
      if (!decimal) throw new SyntaxError(`A number has more than ${MAX_DECIMAL_DIGITS} digits`);
      masked += `${text.slice(copiedUpTo, index)}${decimals.push(decimal) - 1}.5`;
      copiedUpTo = index + digits.length;
    }
    index += digits.length;
  }
  return { masked: masked + text.slice(copiedUpTo), decimals };
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function putDecimalsBack(value: unknown, decimals: readonly Decimal[]): unknown {
  if (typeof value === 'number') return Number.isInteger(value) ? value : decimals[value - 0.5];
  if (Array.isArray(value)) return value.map((member) => putDecimalsBack(member, decimals));
  if (!isContainer(value)) return value;
  for (const key of Object.keys(value)) value[key] = putDecimalsBack(value[key], decimals);
  return value;
}

export function parseExactly(text: string): unknown {
  const { masked, decimals } = setDecimalsAside(text);
  if (decimals.length === 0) return JSON.parse(text);
  try {
    return putDecimalsBack(JSON.parse(masked), decimals);
  } catch (error) {
    // Stand-ins shift the positions, so the message must come from the text as it was sent.
    JSON.parse(text);
    throw error;
  }
}
