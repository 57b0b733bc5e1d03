/** East Asian keyboards type １２．５ for 12.5. Unicode's NFKC would also turn 5² into 52. */
export function toHalfWidth(text: string): string {
  return text.replace(/[\uff01-\uff5e]/g, (character) => character.normalize('NFKC'));
}
