/** Protocol v2's sign-in. These routes answer bare objects, not envelopes. */
import { Hono, type Context as HttpContext } from 'hono';
import type * as z from 'zod';
import { Header } from '../../protocol/http.ts';
import { refreshRequestSchema, tokenRequestSchema } from '../../protocol/shapes/session.ts';
import { endSignIn, issueTokens, startSignIn, type TokenPair } from '../accounts/sign-ins.ts';
import { checkCredentials } from '../accounts/users.ts';
import { forbidden, Refusal } from '../refusal.ts';
import {
  authorization,
  signInRequired,
  wrongCredentials,
  type AuthSettings,
} from './authenticate.ts';
import { readBody } from './body.ts';
import { sendJson } from './envelope.ts';

/** Anyone may call these routes, so they read very little. */
const MAX_BODY_BYTES = 8192;

async function readRequest<Body>(
  http: HttpContext,
  schema: z.ZodType<Body>,
  expected: string,
): Promise<Body> {
  if (http.req.header(Header.key) === undefined) {
    throw forbidden(`Protocol v2 needs the header ${Header.key}.`);
  }
  const result = schema.safeParse(await readBody(http.req.raw, MAX_BODY_BYTES));
  if (!result.success) throw new Refusal(`The request needs ${expected}.`, { httpStatus: 400 });
  return result.data;
}

export function tokenRoutes({ db, tokenSeconds }: AuthSettings): Hono {
  function sendTokens(http: HttpContext, tokens: TokenPair | null): Response {
    if (!tokens) throw signInRequired();
    const body = {
      'access-token': tokens.accessToken,
      'token-type': 'Bearer',
      'expires-in': tokenSeconds,
      'refresh-token': tokens.refreshToken,
    };
    return sendJson(http, body, 200);
  }

  const routes = new Hono();

  routes.post('/:partition/token', async (http) => {
    const partitionName = http.req.param('partition');
    const body = await readRequest(http, tokenRequestSchema, '"username" and "password"');
    if ((body.partition ?? partitionName) !== partitionName) throw wrongCredentials();
    const credentials = { partitionName, loginName: body.username, password: body.password };
    const user = await checkCredentials(db, credentials);
    if (!user) throw wrongCredentials();

    const signIn = await startSignIn(db, user.id, tokenSeconds);
    return sendTokens(http, await issueTokens(db, signIn, tokenSeconds));
  });

  routes.post('/:partition/token/refresh', async (http) => {
    const body = await readRequest(http, refreshRequestSchema, '"refresh-token"');
    const holder = {
      partitionName: http.req.param('partition'),
      accessToken: authorization(http, 'bearer') ?? '',
      refreshToken: body['refresh-token'],
    };
    return sendTokens(http, await issueTokens(db, holder, tokenSeconds));
  });

  routes.delete('/:partition/token', async (http) => {
    const accessToken = authorization(http, 'bearer');
    if (accessToken === null) throw signInRequired();
    await endSignIn(db, { accessToken });
    return http.body(null, 204);
  });

  return routes;
}
