import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

export interface Cost {
  N: number;
  r: number;
  p: number;
}

/** One of OWASP's equivalent minimum settings. Each hash records its own, so this can rise. */
const COST: Cost = { N: 2 ** 15, r: 8, p: 3 };
/** For a password that is published, which no cost would protect. */
export const TRIVIAL_COST: Cost = { N: 1024, r: 8, p: 1 };
const KEY_BYTES = 32;

function deriveKey(password: string, salt: Buffer, cost: Cost): Promise<Buffer> {
  const options = { ...cost, maxmem: 256 * cost.N * cost.r };
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFC'), salt, KEY_BYTES, options, (error, key) => {
      if (error) reject(error);
      else resolve(key);
    });
  });
}

export async function hashPassword(password: string, cost: Cost = COST): Promise<string> {
  const salt = randomBytes(16);
  const key = await deriveKey(password, salt, cost);
  const parts = ['scrypt', cost.N, cost.r, cost.p, salt.toString('base64'), key.toString('base64')];
  return parts.join('$');
}

/** With no hash it takes as long as with one, so timing does not tell which users exist. */
export async function verifyPassword(password: string, hash: string | null): Promise<boolean> {
  if (hash === null) {
    await hashPassword(password);
    return false;
  }
  const [, N, r, p, salt = '', expected = ''] = hash.split('$');
  const cost = { N: Number(N), r: Number(r), p: Number(p) };
  const key = await deriveKey(password, Buffer.from(salt, 'base64'), cost);
  return timingSafeEqual(key, Buffer.from(expected, 'base64'));
}
