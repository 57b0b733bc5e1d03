import { damaged } from './archive.ts';

/** A for 0, AA for 26. */
export function columnName(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnName(Math.floor(index / 26) - 1) + letter;
}

/** 0 for A7, 26 for AA7. */
export function columnOf(reference: string): number {
  if (!/^[A-Z]+\d*$/i.test(reference)) throw damaged();
  let column = 0;
  for (const letter of reference.replace(/\d+$/, '')) {
    column = column * 26 + parseInt(letter, 36) - 9;
  }
  return column - 1;
}
