const BREAKS_AND_CONTROLS = /[\s\p{Cc}\p{Cs}]+/gu;

/** Text from outside, made fit for a subject or a cell of the log. */
export function oneLine(text: string, maxLength: number): string {
  const line = text.replace(BREAKS_AND_CONTROLS, ' ').trim();
  if (line.length <= maxLength) return line;
  // The cut may have split a character.
  return `${line.slice(0, maxLength - 1).replace(/\p{Cs}$/u, '')}…`;
}
