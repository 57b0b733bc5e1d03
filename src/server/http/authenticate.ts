import type { Context as HttpContext } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { sign, verify } from 'hono/jwt';
import * as z from 'zod';
import { API_ROOT, Header } from '../../protocol/http.ts';
import { Status } from '../../protocol/status.ts';
import { extendSignIn, findSignIn, startSignIn, type SignIn } from '../accounts/sign-ins.ts';
import { checkCredentials, loadActor, type Actor } from '../accounts/users.ts';
import type { Database } from '../db/database.ts';
import { Refusal } from '../refusal.ts';

export interface AuthSettings {
  db: Database;
  signingKey: string;
  /** How long a v1 token or a v2 access token lives. */
  tokenSeconds: number;
}

export interface Caller {
  user: Actor;
  signIn: SignIn;
  /** A browser attached the cookie by itself, so another site may have caused the request. */
  needsCsrfToken: boolean;
}

const claimsSchema = z.object({ sid: z.string(), exp: z.number() });

export function signInRequired(): Refusal {
  return new Refusal('Sign in first.', { httpStatus: 401, status: Status.loginRequired });
}

export function wrongCredentials(): Refusal {
  return new Refusal('The user name or the password is wrong.', {
    httpStatus: 401,
    status: Status.loginIncorrect,
  });
}

export function authorization(http: HttpContext, scheme: 'basic' | 'bearer'): string | null {
  const [name, value] = http.req.header('Authorization')?.trim().split(/\s+/) ?? [];
  return name?.toLowerCase() === scheme ? (value ?? null) : null;
}

/** Browsers set one of these on every request that can change data, and pages cannot unset them. */
function isFromBrowser(http: HttpContext): boolean {
  return (http.req.header('Origin') ?? http.req.header('Sec-Fetch-Site')) !== undefined;
}

function epochSeconds(): number {
  return Math.floor(Date.now() / 1000);
}

async function sendToken(http: HttpContext, settings: AuthSettings, caller: Caller): Promise<void> {
  const { loginName, partitionName } = caller.user;
  const iat = epochSeconds();
  const claims = { sub: loginName, sid: caller.signIn.id, iat, exp: iat + settings.tokenSeconds };
  const token = await sign(claims, settings.signingKey, 'HS256');

  setCookie(http, Header.jwt, token, {
    path: `${API_ROOT}/${partitionName}`,
    httpOnly: true,
    sameSite: 'Strict',
    secure: http.req.header('X-Forwarded-Proto') === 'https',
  });
  // A page's scripts can read headers, which would undo HttpOnly.
  if (!isFromBrowser(http)) http.header(Header.jwt, token);
}

async function callerOf(
  db: Database,
  signIn: SignIn | undefined,
  partitionName: string,
): Promise<Caller> {
  const user = signIn && (await loadActor(db, signIn.userId));
  if (!signIn || user?.partitionName !== partitionName) throw signInRequired();
  return { user, signIn, needsCsrfToken: false };
}

async function byPassword(
  http: HttpContext,
  settings: AuthSettings,
  partitionName: string,
  encoded: string,
): Promise<Caller> {
  const text = Buffer.from(encoded, 'base64').toString('utf8');
  const [, partition, loginName = '', password = ''] = /^([^/]*)\/([^:]*):(.*)$/s.exec(text) ?? [];
  if (partition !== partitionName) throw wrongCredentials();
  const user = await checkCredentials(settings.db, { partitionName, loginName, password });
  if (!user) throw wrongCredentials();

  const signIn = await startSignIn(settings.db, user.id, settings.tokenSeconds);
  const caller = { user, signIn, needsCsrfToken: false };
  await sendToken(http, settings, caller);
  return caller;
}

async function byJwt(
  http: HttpContext,
  settings: AuthSettings,
  partitionName: string,
): Promise<Caller> {
  const { db, signingKey, tokenSeconds } = settings;
  const inHeader = http.req.header(Header.jwt);
  const token = inHeader ?? getCookie(http, Header.jwt) ?? '';
  const payload = await verify(token, signingKey, { alg: 'HS256', iat: false }).catch(() => null);
  const claims = claimsSchema.safeParse(payload).data;
  if (!claims) throw signInRequired();

  const caller = await callerOf(db, await findSignIn(db, { id: claims.sid }), partitionName);
  if (claims.exp - epochSeconds() < tokenSeconds / 2) {
    await extendSignIn(db, claims.sid, tokenSeconds);
    await sendToken(http, settings, caller);
  }
  return { ...caller, needsCsrfToken: inHeader === undefined && isFromBrowser(http) };
}

/** Finds who is calling, and under protocol v1 sets or renews their token on the response. */
export async function authenticate(
  http: HttpContext,
  settings: AuthSettings,
  partitionName: string,
): Promise<Caller> {
  if (http.req.header(Header.key) !== undefined) {
    const accessToken = authorization(http, 'bearer') ?? '';
    return callerOf(settings.db, await findSignIn(settings.db, { accessToken }), partitionName);
  }
  const basic = authorization(http, 'basic');
  return basic === null
    ? byJwt(http, settings, partitionName)
    : byPassword(http, settings, partitionName, basic);
}
