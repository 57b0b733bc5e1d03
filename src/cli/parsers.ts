/** Readers for the values of flags that several commands have. */
import { InvalidArgumentError } from 'commander';

export const DEFAULT_PORT = 4280;

export function parsePartition(text: string): string {
  if (/^[a-z0-9][\w-]{0,62}$/i.test(text)) return text;
  throw new InvalidArgumentError('Expected up to 63 letters, digits, hyphens and underscores.');
}

export function parseAddress(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  throw new InvalidArgumentError('Expected an address that starts with http:// or https://.');
}
