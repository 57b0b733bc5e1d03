import { illegalArgument } from '../../../../logic/index.ts';
import { where, type Criterion, type TextOperator } from '../../../../protocol/criteria.ts';
import { Limits } from '../../../../protocol/limits.ts';

/** Text with `%` at most at its ends. */
const SIMPLE_PATTERN = /^(%?)([^%_\\]+)(%?)$/;
const PIECE = /\\?[^]/gu;
const WILDCARDS = new Map([
  ['%', '.*'],
  ['_', '.'],
]);

function placeOperator(
  isOpenAtStart: boolean,
  isOpenAtEnd: boolean,
): [TextOperator | null, TextOperator] {
  if (isOpenAtStart) return isOpenAtEnd ? ['contains', 'iContains'] : ['endsWith', 'iEndsWith'];
  return isOpenAtEnd ? ['startsWith', 'iStartsWith'] : [null, 'iEquals'];
}

/** SQL's pattern: `%` is any text, `_` is one character, and a backslash makes either plain. */
export function likeCriterion(field: string, pattern: string, ignoresCase: boolean): Criterion {
  const [, before, text, after] = SIMPLE_PATTERN.exec(pattern) ?? [];
  if (text !== undefined) {
    const [exact, folded] = placeOperator(before === '%', after === '%');
    const operator = ignoresCase ? folded : exact;
    return operator ? where.text(field, operator, text) : where.equals(field, text);
  }
  return where.text(field, ignoresCase ? 'iregexp' : 'regexp', likeRegexp(pattern));
}

export function likeRegexp(pattern: string): string {
  if (pattern.length > Limits.regexpLength) {
    throw illegalArgument(`A like pattern has at most ${Limits.regexpLength} characters.`);
  }
  const regexp = pattern.replace(
    PIECE,
    (piece) =>
      WILDCARDS.get(piece) ?? piece.replace(/^\\(?=[^])/, '').replace(/[\\^$.*+?()[\]{}|]/, '\\$&'),
  );
  return `^${regexp}$`;
}
