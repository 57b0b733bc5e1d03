import type { Command, PathParams } from '../../protocol/commands/command.ts';
import { isJson, isJsonObject, stringifyJson } from '../../protocol/json.ts';
import { InvalidCallError } from '../errors.ts';

/** URL parsers fold these away even when they are percent-encoded, which changes the command. */
const UNSENDABLE_SEGMENTS = new Set(['', '.', '..']);
const LONE_SURROGATE = /\p{Surrogate}/u;

export function encodeSegment(name: string, text: string): string {
  if (UNSENDABLE_SEGMENTS.has(text) || LONE_SURROGATE.test(text)) {
    throw new InvalidCallError(`The ${name} ${JSON.stringify(text)} cannot be part of a URL.`);
  }
  return encodeURIComponent(text);
}

export function pathOf(command: Command, params: PathParams = {}): string {
  const given = command.segments.filter((name) => params[name] !== undefined);
  const texts = given.map((name): [string, string | string[]] => {
    const value = params[name];
    return [name, typeof value === 'object' ? value.map(String) : String(value)];
  });

  const [issue] = command.params.safeParse(Object.fromEntries(texts)).error?.issues ?? [];
  if (issue) {
    const name = issue.path.join('.');
    throw new InvalidCallError(`${command.name} has a bad ${name}: ${issue.message}.`);
  }

  // Segments go by position, so a gap would put a value in the wrong place.
  const skipped = command.segments.slice(0, given.length).find((name) => !given.includes(name));
  if (skipped) {
    throw new InvalidCallError(`${command.name} needs ${skipped} when ${given.at(-1)} is given.`);
  }
  const segments = texts.flatMap(([name, text]) =>
    [text].flat().map((each) => encodeSegment(name, each)),
  );
  return [command.name, ...segments].join('/');
}

function pathToNonJson(value: unknown): string[] {
  if (!Array.isArray(value) && !isJsonObject(value)) return [];
  const members: [string, unknown][] = Object.entries(value);
  const faulty = members.find(([, member]) => member !== undefined && !isJson(member));
  return faulty ? [faulty[0], ...pathToNonJson(faulty[1])] : [];
}

/** Refuses what JSON would quietly change: a NaN would clear a price, a `Date` could shift a day. */
export function bodyOf(command: Command, body: unknown = {}): string {
  if (isJson(body)) return stringifyJson(body);
  const field = ['body', ...pathToNonJson(body)].join('.');
  throw new InvalidCallError(`${command.name} cannot send ${field}: it is not a JSON value.`);
}
