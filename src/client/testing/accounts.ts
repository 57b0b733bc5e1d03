import { randomUUID } from 'node:crypto';
import { refusal, withHttpStatus } from './answers.ts';

export const ANA = { username: 'ana', password: 'pä:ss€' };
export const BEN = { username: 'ben', password: 'hunter-two' };
export const LIFETIME_SECONDS = 1800;

/** The server's side of both sign-in protocols. */
export class Accounts {
  passwords = new Map([ANA, BEN].map(({ username, password }) => [username, password]));
  accessTokens = new Map<string, string>();
  refreshTokens = new Map<string, string>();
  csrfToken = randomUUID();
  /** How far the server's clock is from the client's. */
  clockOffsetSeconds = 0;
  issuesJwt = true;

  voidAllTokens() {
    this.accessTokens.clear();
    this.refreshTokens.clear();
  }

  issueJwtCookie(user: string) {
    const iat = Math.floor(Date.now() / 1000) + this.clockOffsetSeconds;
    const claims = Buffer.from(JSON.stringify({ iat, exp: iat + LIFETIME_SECONDS }));
    const jwt = `e30.${claims.toString('base64url')}.${randomUUID()}`;
    this.accessTokens.set(jwt, user);
    return `X-PriceFx-jwt=${jwt}; Path=/; HttpOnly`;
  }

  token({ username, password }) {
    if (this.passwords.get(username) === password) return this.issuePair(username);
    return new Response(null, { status: 401 });
  }

  refresh(body, headers: Headers) {
    const user = this.refreshTokens.get(body['refresh-token']);
    if (!user) return withHttpStatus(401, refusal(-7));
    this.refreshTokens.delete(body['refresh-token']);
    this.revoke(headers);
    return this.issuePair(user);
  }

  revoke(headers: Headers) {
    this.accessTokens.delete(tokenIn(headers));
  }

  /** The caller's name, or the answer that turns them away. */
  authenticate(path: string, headers: Headers) {
    const [scheme, encoded] = headers.get('Authorization')?.split(' ') ?? [];
    if (scheme === 'Basic') {
      const text = Buffer.from(encoded, 'base64').toString();
      const [, user, password] = /^acme\/([^:]*):(.*)$/.exec(text) ?? [];
      return this.passwords.get(user) === password ? user : withHttpStatus(401, refusal(-5));
    }

    const user = this.accessTokens.get(tokenIn(headers));
    if (!user) return withHttpStatus(401, refusal(-7));
    const needsCsrf = headers.has('Cookie') && !headers.has('Pricefx-Key') && path !== 'login';
    if (!needsCsrf || headers.get('X-PriceFx-Csrf-Token') === this.csrfToken) return user;
    return withHttpStatus(
      403,
      refusal(-1, 'No CSRF token', { csrfToken: { errorMessage: 'Bad' } }),
    );
  }

  private issuePair(user: string) {
    const [access, refresh] = [randomUUID(), randomUUID()];
    this.accessTokens.set(access, user);
    this.refreshTokens.set(refresh, user);
    return {
      'access-token': access,
      'token-type': 'Bearer',
      'expires-in': LIFETIME_SECONDS,
      'refresh-token': refresh,
    };
  }
}

function tokenIn(headers: Headers) {
  if (headers.has('Pricefx-Key')) return headers.get('Authorization')?.split(' ')[1] ?? '';
  return headers.get('X-PriceFx-jwt') ?? headers.get('Cookie')?.split('=')[1] ?? '';
}
