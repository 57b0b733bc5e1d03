import * as z from 'zod';
import { sessionCommands } from '../../protocol/commands/session.ts';
import { Header } from '../../protocol/http.ts';
import { isJsonArray } from '../../protocol/json.ts';
import { needsRenewal } from '../http/refusal.ts';
import { answerOf, responseOf, type Reply } from '../http/reply.ts';
import type { Transport } from '../http/transport.ts';
import { jwtIn, lifetimeMsOf } from './jwt.ts';
import {
  SIGN_OUT_TIMEOUT_MS,
  renewalTime,
  type AuthScheme,
  type Grant,
  type Login,
} from './scheme.ts';

/** A page cannot see when its cookie ends, and the server replaces it only near that end. */
const KEEP_ALIVE_MS = 2 * 60_000;

const csrfSchema = z.object({ response: z.object({ csrfToken: z.string().min(1) }) });

function basicAuthorization(partition: string, { username, password }: Login): string {
  const bytes = new TextEncoder().encode(`${partition}/${username}:${password}`);
  return `Basic ${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}`;
}

/** Protocol v1: Basic once, then the JWT, which a browser keeps to itself as a cookie. */
export class V1Scheme implements AuthScheme {
  private readonly transport: Transport;
  private readonly partition: string;
  private readonly isBrowser = 'document' in globalThis || 'WorkerGlobalScope' in globalThis;
  /** Lets a script sign in again by itself. It is never stored, and never kept in a browser. */
  private remembered: { loginName: string; authorization: string } | null = null;

  constructor(transport: Transport, partition: string) {
    this.transport = transport;
    this.partition = partition;
  }

  async signIn(login: Login): Promise<Grant> {
    const authorization = basicAuthorization(this.partition, login);
    const grant = await this.login({ Authorization: authorization });
    if (!this.isBrowser) this.remembered = { loginName: grant.user.loginName, authorization };
    return grant;
  }

  identify(grant: Grant): Promise<Grant> {
    return this.login(this.headersFor(grant), grant);
  }

  async renew(grant: Grant): Promise<Grant> {
    const authorization = this.authorizationFor(grant);
    if (!authorization) return this.identify(grant);
    try {
      return await this.login({ Authorization: authorization });
    } catch (error) {
      // Trying an outdated password again could lock the account.
      if (needsRenewal(error)) this.remembered = null;
      throw error;
    }
  }

  async signOut(grant: Grant): Promise<void> {
    const headers = this.headersFor(grant);
    this.remembered = null;
    const command = sessionCommands.logout.name;
    await this.transport({ command, headers, timeoutMs: SIGN_OUT_TIMEOUT_MS });
  }

  headersFor(grant: Grant): Record<string, string> {
    const headers: Record<string, string> = {};
    if (grant.csrfToken) headers[Header.csrf] = grant.csrfToken;
    if (this.isBrowser) return headers;

    // A server that issues no JWT takes the password with every request.
    const authorization = this.authorizationFor(grant);
    if (grant.token) headers[Header.jwt] = grant.token;
    else if (authorization) headers.Authorization = authorization;
    return headers;
  }

  updatesIn({ headers, body }: Reply): Partial<Grant> {
    const updates: Partial<Grant> = {};
    const envelope = csrfSchema.safeParse(isJsonArray(body) ? body.at(-1) : body).data;
    if (envelope) updates.csrfToken = envelope.response.csrfToken;

    const token = this.isBrowser ? null : jwtIn(headers);
    if (token) {
      updates.token = token;
      updates.renewAt = renewalTime(lifetimeMsOf(token) ?? KEEP_ALIVE_MS);
    }
    return updates;
  }

  private authorizationFor({ user }: Grant): string | null {
    return this.remembered?.loginName === user.loginName ? this.remembered.authorization : null;
  }

  private async login(headers: Record<string, string>, earlier?: Grant): Promise<Grant> {
    const reply = await this.transport({ command: sessionCommands.login.name, headers });
    return {
      user: answerOf(sessionCommands.login, responseOf(reply)),
      token: earlier?.token ?? null,
      refreshToken: null,
      csrfToken: earlier?.csrfToken ?? null,
      renewAt: Date.now() + KEEP_ALIVE_MS,
      ...this.updatesIn(reply),
    };
  }
}
