/** Character and StringBuilder. */
import { stepped } from '../operations/ranges.ts';
import { checkIndex } from '../operations/slices.ts';
import { GroovyClass } from '../values/classes.ts';
import { Members } from '../values/members.ts';
import { ANY, instanceOf, INT, optional, TEXT } from '../values/params.ts';
import { StringBuilder } from '../values/string-builder.ts';
import { Character, display, type MemberTable } from '../values/value.ts';
import { reversed, strings } from './strings.ts';

export const characters = new Members(instanceOf('Character', Character), strings);
const characterStatics = new Members(ANY);

for (const [name, kind] of Object.entries({
  isDigit: /^\p{Nd}$/u,
  isLetter: /^\p{L}$/u,
  isLetterOrDigit: /^[\p{L}\p{Nd}]$/u,
  isUpperCase: /^\p{Lu}$/u,
  isLowerCase: /^\p{Ll}$/u,
  isWhitespace: /^\s$/,
})) {
  characters.method(name, [], ({ text }) => kind.test(text));
  characterStatics.method(name, [TEXT], (_, text) => kind.test(text));
}
for (const name of ['toUpperCase', 'toLowerCase'] as const) {
  characters.method(name, [], ({ text }) => new Character(text[name]().charAt(0)));
  characterStatics.method(name, [TEXT], (_, text) => new Character(text[name]().charAt(0)));
}
characters.method('next', [], (character) => stepped(character, 1));
characters.method('previous', [], (character) => stepped(character, -1));
characterStatics.method('getNumericValue', [TEXT], (_, text) =>
  /^[a-z\d]$/i.test(text) ? Number.parseInt(text, 36) : -1,
);

/** Whatever a string can do, a builder does with its text. */
const asText: MemberTable = {
  overloads: (name) =>
    strings.overloads(name).map((overload) => ({
      signature: overload.signature,
      invoke: (self, args) => overload.invoke(display(self), args),
    })),
};

function splice(builder: StringBuilder, start: number, end: number, inserted: string): void {
  const { text } = builder;
  checkIndex(text, start, Math.min(end, text.length));
  builder.text = text.slice(0, start) + inserted + text.slice(end);
}

export const builders = new Members(instanceOf('StringBuilder', StringBuilder), asText);

builders.chainable(
  ['append', 'leftShift'],
  [ANY],
  (builder, value) => (builder.text += display(value)),
);
builders.chainable('insert', [INT, ANY], (builder, index, value) =>
  splice(builder, index, index, display(value)),
);
builders.chainable('replace', [INT, INT, TEXT], splice);
builders.chainable('delete', [INT, INT], (builder, start, end) => splice(builder, start, end, ''));
builders.chainable('deleteCharAt', [INT], (builder, index) =>
  splice(builder, checkIndex(builder.text, index, builder.text.length - 1), index + 1, ''),
);
builders.action('setCharAt', [INT, TEXT], (builder, index, character) =>
  splice(builder, checkIndex(builder.text, index, builder.text.length - 1), index + 1, character),
);
builders.action('setLength', [INT], (builder, length) => splice(builder, length, Infinity, ''));
builders.chainable('reverse', [], (builder) => (builder.text = reversed(builder.text)));

const builderStatics = new Members(ANY);

builderStatics.method('new', [optional(TEXT)], (_, text = '') => new StringBuilder(text));
builderStatics.method('new', [INT], () => new StringBuilder(''));

export const characterClasses: readonly GroovyClass[] = [
  new GroovyClass('Character', { members: characterStatics }),
  new GroovyClass('StringBuilder', { members: builderStatics }),
  new GroovyClass('StringBuffer', { members: builderStatics }),
];
