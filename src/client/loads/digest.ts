/** Large odd numbers, each of which mixes 32 bits of the digest in its own way. */
const MULTIPLIERS = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f];

function mix(text: string, multiplier: number): number {
  let state = multiplier;
  for (let index = 0; index < text.length; index += 1) {
    state = Math.imul(state ^ text.charCodeAt(index), multiplier);
    state ^= state >>> 15;
  }
  return state >>> 0;
}

/**
 * 128 bits that tell texts apart, but would not withstand forgery. Browsers offer their own digests
 * only over HTTPS and on localhost.
 */
export function digestOf(text: string): string {
  const words = MULTIPLIERS.map((multiplier) => mix(text, multiplier));
  return words.map((word) => word.toString(16).padStart(8, '0')).join('');
}
