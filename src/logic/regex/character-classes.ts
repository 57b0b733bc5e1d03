/** Java's named sets of characters, written for a JavaScript pattern with the `v` flag. */
import { unsupported } from '../errors.ts';

export const LINE_ENDS = String.raw`\n\r\x85\u2028\u2029`;

const SPACE = String.raw` \t\n\x0B\f\r`;
const PUNCTUATION = String.raw`\x21-\x2F\x3A-\x40\x5B-\x60\x7B-\x7E`;

const SHORTHANDS = new Map([
  ['d', '0-9'],
  ['w', 'a-zA-Z0-9_'],
  ['s', SPACE],
  ['h', String.raw` \t\xA0\u1680\u180E\u2000-\u200A\u202F\u205F\u3000`],
  ['v', String.raw`\x0B\f${LINE_ENDS}`],
]);

const UNICODE_SHORTHANDS = new Map([
  ['d', String.raw`\p{Nd}`],
  ['w', String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}`],
  ['s', String.raw`\p{White_Space}`],
]);

const PROPERTIES = new Map(
  Object.entries({
    Lower: 'a-z',
    Upper: 'A-Z',
    ASCII: String.raw`\x00-\x7F`,
    Alpha: 'a-zA-Z',
    Digit: '0-9',
    Alnum: 'a-zA-Z0-9',
    Punct: PUNCTUATION,
    Graph: String.raw`\x21-\x7E`,
    Print: String.raw`\x20-\x7E`,
    Blank: String.raw` \t`,
    Cntrl: String.raw`\x00-\x1F\x7F`,
    XDigit: '0-9a-fA-F',
    Space: SPACE,
    javaLowerCase: String.raw`\p{Lowercase}`,
    javaUpperCase: String.raw`\p{Uppercase}`,
    javaWhitespace: SPACE,
    IsDigit: String.raw`\p{Nd}`,
    InCombiningDiacriticalMarks: String.raw`\u0300-\u036F`,
  }),
);

function bracketed(members: string, isNegated: boolean): string {
  return `[${isNegated ? '^' : ''}${members}]`;
}

/** The set of `\d`, `\W` and the like. Null for any other letter. */
export function shorthandSet(letter: string, isUnicode: boolean): string | null {
  const name = letter.toLowerCase();
  const members = (isUnicode ? UNICODE_SHORTHANDS.get(name) : null) ?? SHORTHANDS.get(name);
  return members ? bracketed(members, letter !== name) : null;
}

function isValid(set: string): boolean {
  try {
    return Boolean(new RegExp(set, 'u'));
  } catch {
    return false;
  }
}

/** The set of `\p{name}`: a POSIX class, or a category, property or script of Unicode. */
export function propertySet(name: string, isNegated: boolean): string {
  const bare = name.replace(/^(Is|sc=|script=|gc=|general_category=)/, '');
  const members = PROPERTIES.get(name) ?? [`\\p{${bare}}`, `\\p{Script=${bare}}`].find(isValid);
  if (!members) throw unsupported(`\\p{${name}} in a regular expression`);
  return bracketed(members, isNegated);
}
