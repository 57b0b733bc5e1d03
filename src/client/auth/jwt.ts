import * as z from 'zod';
import { Header } from '../../protocol/http.ts';
import { embeddedJson, integer, orNull } from '../../protocol/shapes/tolerant.ts';

const JWT_COOKIE = new RegExp(`^${Header.jwt}=([^;]+)`, 'i');
const claimsSchema = embeddedJson(z.object({ exp: integer, iat: orNull(integer) }));

export function jwtIn(headers: Headers): string | null {
  const cookies = headers.getSetCookie().map((cookie) => JWT_COOKIE.exec(cookie)?.[1]);
  return headers.get(Header.jwt) || (cookies.find(Boolean) ?? null);
}

function payloadOf(jwt: string): string | null {
  const [, payload = ''] = jwt.split('.');
  try {
    return atob(payload.replaceAll('-', '+').replaceAll('_', '/'));
  } catch {
    return null;
  }
}

/** How long a token that has just arrived will last. Null when it does not tell. */
export function lifetimeMsOf(jwt: string): number | null {
  const claims = claimsSchema.safeParse(payloadOf(jwt)).data;
  if (!claims) return null;
  // Counting from `iat` keeps a wrong clock on this machine out of it.
  const lifetimeMs = claims.exp * 1000 - (claims.iat === null ? Date.now() : claims.iat * 1000);
  return lifetimeMs > 0 ? lifetimeMs : null;
}
