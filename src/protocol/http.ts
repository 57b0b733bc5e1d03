export const Header = {
  /** Protocol v1: the name of both the cookie and the header that carry the token. */
  jwt: 'X-PriceFx-jwt',
  csrf: 'X-PriceFx-Csrf-Token',
  /** Its presence selects protocol v2. */
  key: 'Pricefx-Key',
} as const;

export const ContentType = {
  json: 'application/json',
  lzf: 'application/x-lzfcompress',
} as const;

export const API_ROOT = '/pricefx';
