/** Pattern, Matcher, and the methods of strings that take a regular expression. */
import { unsupported } from '../errors.ts';
import { withinLimit } from '../limits.ts';
import { checkIndex, fromStart } from '../operations/slices.ts';
import { Matcher, matchesWhole } from '../regex/matcher.ts';
import { Pattern, type Match } from '../regex/pattern.ts';
import { GroovyClass } from '../values/classes.ts';
import type { Closure } from '../values/closure.ts';
import { Members } from '../values/members.ts';
import { ANY, CLOSURE, instanceOf, INT, optional, param, TEXT } from '../values/params.ts';
import { StringBuilder } from '../values/string-builder.ts';
import { append, display, toList, type Value } from '../values/value.ts';

const REGEX = param('Pattern', (value) => typeof value === 'string' || value instanceof Pattern);
const GROUP = param('group', (value) => typeof value === 'string' || typeof value === 'number');
const BUILDER = instanceOf('StringBuilder', StringBuilder);

/** Each flag's name, its bit, and its letter as an inline flag. */
const FLAGS = [
  ['CASE_INSENSITIVE', 2, 'i'],
  ['COMMENTS', 4, 'x'],
  ['MULTILINE', 8, 'm'],
  ['DOTALL', 32, 's'],
  ['UNICODE_CASE', 64, 'u'],
  ['UNICODE_CHARACTER_CLASS', 256, 'U'],
] as const;

function flagLetters(bits: number): string {
  const chosen = FLAGS.filter(([, bit]) => bits & bit);
  const known = chosen.reduce((total, [, bit]) => total + bit, 0);
  if (known !== bits) throw unsupported(`The flag ${bits - known} of a regular expression`);
  return chosen.map(([, , letter]) => letter).join('');
}

/** A closure with several parameters gets the match and its groups one by one. */
function resultFor(match: Match, transform: Closure | undefined): Value {
  return transform ? transform.call([match.toValue()]) : match.text;
}

export const textMatching = new Members(TEXT);

textMatching.method('bitwiseNegate', [], (text) => Pattern.of(text));
textMatching.method('matches', [REGEX], matchesWhole);
textMatching.method('split', [REGEX, optional(INT)], (text, regex, limit) =>
  Pattern.of(regex).split(text, limit),
);
textMatching.method('find', [REGEX, optional(CLOSURE)], (text, regex, transform) => {
  const match = Pattern.of(regex).match(text, 'search');
  return match && resultFor(match, transform);
});
textMatching.method('findAll', [REGEX, optional(CLOSURE)], (text, regex, transform) => {
  const results: Value[] = [];
  for (const match of Pattern.of(regex).matchesIn(text))
    append(results, resultFor(match, transform));
  return results;
});
textMatching.chainable('eachMatch', [REGEX, CLOSURE], (text, regex, visit) => {
  for (const match of Pattern.of(regex).matchesIn(text)) resultFor(match, visit);
});

export const matchers = new Members(instanceOf('Matcher', Matcher));

for (const [name, most] of [
  ['replaceAll', Infinity],
  ['replaceFirst', 1],
] as const) {
  textMatching.method(name, [REGEX, TEXT], (text, regex, template) =>
    Pattern.of(regex).replace(text, (match) => match.expand(template), most),
  );
  textMatching.method(name, [REGEX, CLOSURE], (text, regex, transform) =>
    Pattern.of(regex).replace(text, (match) => display(resultFor(match, transform)), most),
  );
  matchers.method(name, [TEXT], ({ pattern, text }, template) =>
    pattern.replace(text, (match) => match.expand(template), most),
  );
}

matchers.method('find', [], (matcher) => matcher.find());
matchers.method('find', [INT], (matcher, from) =>
  matcher.attempt('search', checkIndex(matcher.text, from, matcher.text.length)),
);
matchers.method('matches', [], (matcher) => matcher.attempt('whole'));
matchers.method('lookingAt', [], (matcher) => matcher.attempt('start'));
matchers.chainable('reset', [optional(TEXT)], (matcher, text = matcher.text) => {
  matcher.text = text;
  matcher.reset();
});
matchers.method('group', [optional(GROUP)], ({ current }, group = 0) => current.group(group));
matchers.method('start', [optional(GROUP)], ({ current }, group = 0) => current.bounds(group)[0]);
matchers.method('end', [optional(GROUP)], ({ current }, group = 0) => current.bounds(group)[1]);
matchers.method('groupCount', [], ({ pattern }) => pattern.groupCount);
matchers.method('hasGroup', [], ({ pattern }) => pattern.groupCount > 0);
matchers.method('pattern', [], ({ pattern }) => pattern);
matchers.method(['size', 'getCount'], [], (matcher) => toList(matcher).length);
matchers.method('getAt', [INT], (matcher, index) => {
  const all = toList(matcher);
  const position = checkIndex(all, fromStart(all, index), all.length - 1);
  // Groovy leaves the matcher at the match that was read.
  matcher.reset();
  for (let count = 0; count <= position; count += 1) matcher.find();
  return all[position] ?? null;
});
matchers.chainable('appendReplacement', [BUILDER, TEXT], (matcher, builder, template) => {
  const { current, text, appended } = matcher;
  builder.text += text.slice(appended, current.start) + current.expand(template);
  matcher.appended = current.end;
});
matchers.method('appendTail', [BUILDER], ({ text, appended }, builder) => {
  builder.text += text.slice(appended);
  return builder;
});

export const patterns = new Members(instanceOf('Pattern', Pattern));

patterns.method('matcher', [TEXT], (pattern, text) => new Matcher(pattern, text));
patterns.method('pattern', [], ({ source }) => source);
patterns.method('split', [TEXT, optional(INT)], (pattern, text, limit) =>
  pattern.split(text, limit),
);

const patternStatics = new Members(ANY);

patternStatics.method('compile', [TEXT, optional(INT)], (_, source, bits = 0) =>
  Pattern.of(source, flagLetters(bits)),
);
patternStatics.method('matches', [TEXT, TEXT], (_, source, text) => matchesWhole(text, source));
patternStatics.method('quote', [TEXT], (_, text) =>
  withinLimit(`\\Q${text.replaceAll('\\E', '\\E\\\\E\\Q')}\\E`),
);

const matcherStatics = new Members(ANY);

matcherStatics.method('quoteReplacement', [TEXT], (_, text) =>
  withinLimit(text.replace(/[\\$]/g, '\\$&')),
);

export const regexClasses: readonly GroovyClass[] = [
  new GroovyClass('Pattern', {
    members: patternStatics,
    constants: FLAGS.map(([name, bit]) => [name, bit]),
  }),
  new GroovyClass('Matcher', { members: matcherStatics }),
];
