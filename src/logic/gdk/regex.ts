/** The part of Java's regular expressions that means the same in JavaScript. */
import { illegalArgument, unsupported } from '../errors.ts';
import { checkCollectionSize, checkTextLength } from '../limits.ts';

/** JavaScript would read these as plain characters and match something else. */
const JAVA_ONLY = /\\[AEGHPQRVXZaehpvz]|&&/;

function compile(pattern: string): RegExp {
  const javaOnly = JAVA_ONLY.exec(pattern.replaceAll('\\\\', ''));
  if (javaOnly) throw unsupported(`${javaOnly[0]} in a regular expression`);
  try {
    return new RegExp(pattern, 'g');
  } catch {
    throw unsupported(`The regular expression ${pattern}`);
  }
}

/** Java's `split`: groups are not kept, and neither are empty pieces at the end. */
export function split(text: string, pattern: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (const { index, 0: separator } of text.matchAll(compile(pattern))) {
    if (index === 0 && separator === '') continue;
    checkCollectionSize(pieces.push(text.slice(start, index)));
    start = index + separator.length;
  }
  if (pieces.length === 0) return [text];
  pieces.push(text.slice(start));
  return pieces.slice(0, pieces.findLastIndex((piece) => piece !== '') + 1);
}

/** Fills in `$1` and removes the backslash of `\$`. */
function expand(replacement: string, match: RegExpExecArray): string {
  let length = 0;
  return replacement.replace(/\\(.)|\$(\d)/g, (_, escaped?: string, group?: string) => {
    if (escaped !== undefined) return escaped;
    if (Number(group) >= match.length) throw illegalArgument(`The pattern has no group ${group}.`);
    const captured = match[Number(group)] ?? '';
    checkTextLength((length += captured.length));
    return captured;
  });
}

export function replaceAll(text: string, pattern: string, replacement: string): string {
  let result = '';
  let start = 0;
  for (const match of text.matchAll(compile(pattern))) {
    result += text.slice(start, match.index) + expand(replacement, match);
    start = match.index + match[0].length;
    checkTextLength(result.length + text.length - start);
  }
  return result + text.slice(start);
}
