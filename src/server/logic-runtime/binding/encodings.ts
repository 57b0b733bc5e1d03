/** JSON, Base64 and generated ids. */
import { randomInt, randomUUID } from 'node:crypto';
import {
  ANY,
  BOOLEAN,
  checkCollectionSize,
  checkTextLength,
  fromJson,
  GroovyMap,
  illegalArgument,
  INT,
  nullable,
  optional,
  TEXT,
  toJson,
  typeNameOf,
  type Value,
} from '../../../logic/index.ts';
import {
  isJsonArray,
  isJsonObject,
  parseJson,
  stringifyJson,
  type Json,
} from '../../../protocol/json.ts';
import { Limits } from '../../../protocol/limits.ts';
import { handleMembers } from './handle.ts';

const ESCAPED = /[\p{Control}"\\]/gu;
const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

/** At least as long as its JSON, so that too long a text is refused before it is made. */
function encodedLength(json: Json | undefined): number {
  if (isJsonArray(json))
    return json.reduce<number>((sum, each) => sum + encodedLength(each) + 1, 2);
  if (isJsonObject(json))
    return encodedLength(
      Object.entries(json)
        .flat()
        .map((each) => each ?? null),
    );
  if (typeof json !== 'string') return stringifyJson(json).length;
  return json.length + 2 + 5 * occurrences(json, ESCAPED);
}

function occurrences(text: string, pattern: RegExp): number {
  let count = 0;
  for (const _ of text.matchAll(pattern)) count += 1;
  return count;
}

function withoutNulls(json: Json): Json {
  if (isJsonArray(json)) return json.map(withoutNulls);
  if (!isJsonObject(json)) return json;
  return Object.fromEntries(
    Object.entries(json).flatMap(([key, value]) =>
      value == null ? [] : [[key, withoutNulls(value)] as const],
    ),
  );
}

export function decodeJson(text: string): Value {
  // Counted first, since the parser would build a list of any length.
  checkCollectionSize(occurrences(text, /,/g));
  try {
    return fromJson(parseJson(text));
  } catch (error) {
    throw error instanceof SyntaxError
      ? illegalArgument(`This is not JSON: ${error.message}`)
      : error;
  }
}

export function base64Of(text: string): string {
  checkTextLength(Math.ceil(Buffer.byteLength(text) / 3) * 4);
  return Buffer.from(text).toString('base64');
}

const api = handleMembers();

api.method('jsonEncode', [ANY, optional(BOOLEAN)], (_, value, omitsNulls = true) => {
  const json = omitsNulls ? withoutNulls(toJson(value)) : toJson(value);
  checkTextLength(encodedLength(json));
  return stringifyJson(json);
});
api.method('jsonDecode', [nullable(TEXT)], (_, text) => (text === null ? null : decodeJson(text)));
api.method('jsonDecodeList', [nullable(TEXT)], (_, text) => {
  const list = text === null ? null : decodeJson(text);
  if (list === null || Array.isArray(list)) return list;
  const kind = list instanceof GroovyMap ? 'an object' : typeNameOf(list);
  throw illegalArgument(`The JSON holds ${kind}, not a list.`);
});

api.method('base64Encode', [TEXT], (_, text) => base64Of(text));
api.method('base64Decode', [TEXT], (_, text) => {
  if (/[^\w+/=\s-]/.test(text)) throw illegalArgument('The text is not Base64.');
  return Buffer.from(text, 'base64').toString();
});

api.method('uuid', [], () => randomUUID().toUpperCase());
api.method('uuid', [INT, optional(INT)], (_, length, radix = DIGITS.length) => {
  if (length < 1 || length > Limits.textLength || radix < 2 || radix > DIGITS.length) {
    const bounds = `a length of 1 to ${Limits.textLength} and a radix of 2 to ${DIGITS.length}`;
    throw illegalArgument(`api.uuid takes ${bounds}.`);
  }
  return Array.from({ length }, () => DIGITS.charAt(randomInt(radix))).join('');
});

export { api as encodingApi };
