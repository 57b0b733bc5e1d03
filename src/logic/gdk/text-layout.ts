/** The methods of strings that pad them or work line by line. */
import { checkTextLength } from '../limits.ts';
import { Pattern } from '../regex/pattern.ts';
import { Members } from '../values/members.ts';
import { CLOSURE, INT, optional, TEXT } from '../values/params.ts';
import type { Value } from '../values/value.ts';

function splitLines(text: string): string[] {
  return Pattern.of(String.raw`\r\n?|\n`).split(text, -1);
}

/** A line break at the very end starts no further line. */
function readLines(text: string): string[] {
  const lines = splitLines(text);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

function leastIndent(lines: string[]): number {
  return lines.reduce(
    (least, line) => (line.trim() === '' ? least : Math.min(least, indentOf(line))),
    Infinity,
  );
}

export const textLayout = new Members(TEXT);

for (const [name, pad] of [
  ['padLeft', 'padStart'],
  ['padRight', 'padEnd'],
] as const) {
  textLayout.method(name, [INT, optional(TEXT)], (text, width, padding) => {
    checkTextLength(width);
    return text[pad](width, padding);
  });
}
textLayout.method('center', [INT, optional(TEXT)], (text, width, padding) => {
  checkTextLength(width);
  return text.padStart(Math.floor((width + text.length) / 2), padding).padEnd(width, padding);
});

textLayout.method('readLines', [], readLines);
textLayout.method('eachLine', [CLOSURE], (text, visit) => {
  let result: Value = null;
  for (const [index, line] of readLines(text).entries()) {
    result = visit.call(visit.parameterCount === 2 ? [line, index] : [line]);
  }
  return result;
});
textLayout.method('normalize', [], (text) => splitLines(text).join('\n'));
textLayout.method('stripIndent', [optional(INT)], (text, count) => {
  const lines = splitLines(text);
  const width = count ?? leastIndent(lines);
  return lines.map((line) => line.slice(Math.max(width, 0))).join('\n');
});
textLayout.method('stripMargin', [optional(TEXT)], (text, margin = '|') =>
  splitLines(text)
    .map((line) => (line.trimStart().startsWith(margin) ? line.slice(indentOf(line) + 1) : line))
    .join('\n'),
);
