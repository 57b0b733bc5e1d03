import { sessionCommands } from '../../protocol/commands/session.ts';
import { Header } from '../../protocol/http.ts';
import { stringifyJson } from '../../protocol/json.ts';
import { tokenResponseSchema, userSchema } from '../../protocol/shapes/session.ts';
import { ForbiddenError, UnknownCommandError } from '../errors.ts';
import { loginRequired } from '../http/refusal.ts';
import { answerOf, bareAnswerOf, responseOf, type Reply } from '../http/reply.ts';
import type { Transport } from '../http/transport.ts';
import {
  SIGN_OUT_TIMEOUT_MS,
  renewalTime,
  type AuthScheme,
  type Grant,
  type Login,
} from './scheme.ts';

const UNKNOWN_USER_ID = '0.U';

function grantIn(reply: Reply, earlier: Pick<Grant, 'user' | 'refreshToken'>): Grant {
  const tokens = bareAnswerOf(tokenResponseSchema, reply);
  const refreshToken = tokens['refresh-token'] ?? earlier.refreshToken;
  const lifetimeMs = (tokens['expires-in'] ?? 0) * 1000;
  return {
    user: earlier.user,
    token: `${tokens['token-type']} ${tokens['access-token']}`,
    refreshToken,
    csrfToken: null,
    renewAt: refreshToken && lifetimeMs > 0 ? renewalTime(lifetimeMs) : null,
  };
}

/** Protocol v2: a short-lived access token, renewed with a refresh token that may work only once. */
export class V2Scheme implements AuthScheme {
  private readonly transport: Transport;
  private readonly partition: string;
  private readonly keyHeader: Record<string, string>;

  constructor(transport: Transport, partition: string, key: string) {
    this.transport = transport;
    this.partition = partition;
    this.keyHeader = { [Header.key]: key };
  }

  async signIn({ username, password }: Login): Promise<Grant> {
    const body = stringifyJson({ username, password, partition: this.partition });
    const reply = await this.transport({ command: 'token', headers: this.keyHeader, body });
    const user = userSchema.parse({ typedId: UNKNOWN_USER_ID, loginName: username });
    return this.identify(grantIn(reply, { user, refreshToken: null }));
  }

  async identify(grant: Grant): Promise<Grant> {
    const { login } = sessionCommands;
    try {
      const reply = await this.transport({ command: login.name, headers: this.headersFor(grant) });
      return { ...grant, user: answerOf(login, responseOf(reply)) };
    } catch (error) {
      // A server may keep `login` for v1. The login name is then all that is known of the user.
      if (error instanceof UnknownCommandError || error instanceof ForbiddenError) return grant;
      throw error;
    }
  }

  async renew(grant: Grant): Promise<Grant> {
    if (!grant.refreshToken) throw loginRequired('The server gave no refresh token.');
    const reply = await this.transport({
      command: 'token/refresh',
      headers: this.headersFor(grant),
      body: stringifyJson({ 'refresh-token': grant.refreshToken }),
    });
    return grantIn(reply, grant);
  }

  async signOut(grant: Grant): Promise<void> {
    await this.transport({
      command: 'token',
      method: 'DELETE',
      headers: this.headersFor(grant),
      timeoutMs: SIGN_OUT_TIMEOUT_MS,
    });
  }

  headersFor({ token }: Grant): Record<string, string> {
    return token ? { ...this.keyHeader, Authorization: token } : this.keyHeader;
  }

  updatesIn(): Partial<Grant> {
    return {};
  }
}
