import { analyse, checkSyntax, type Analysis, type NameUse } from '../../logic/index.ts';
import type { CodeProblem } from '../../protocol/shapes/logic.ts';
import { missingUses, offerFor } from '../studio/inspect-code.ts';

const MAX_PROBLEMS = 100;

function missingElements({ chains }: Analysis, elementNames: readonly string[]): NameUse[] {
  return chains.flatMap(({ path: [owner, member = '', ...rest], isCall, at }) => {
    const isElement = owner === 'out' && !(isCall && rest.length === 0);
    return isElement && !elementNames.includes(member) ? [{ name: `out.${member}`, at }] : [];
  });
}

/** Names can be judged only by someone who knows the logic's elements. Nothing is run. */
export function checkCode(code: string, elementNames: readonly string[] | null): CodeProblem[] {
  const syntaxError = checkSyntax(code);
  if (syntaxError) return [{ ...syntaxError, isUnknownName: false }];
  if (elementNames === null) return [];

  const analysis = analyse(code);
  return [
    ...missingUses(analysis, offerFor(elementNames)),
    ...missingElements(analysis, elementNames),
  ]
    .sort((left, right) => left.at.start - right.at.start)
    .slice(0, MAX_PROBLEMS)
    .map(({ name, at }) => ({
      message: `Unknown name at line ${at.line}, column ${at.column}: ${name}`,
      startPosition: at.start,
      endPosition: at.end,
      isUnknownName: true,
    }));
}
