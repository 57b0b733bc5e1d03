import { Hono, type Context as HttpContext } from 'hono';
import type { Logger } from 'pino';
import { commands } from '../../protocol/commands/index.ts';
import { Header } from '../../protocol/http.ts';
import { isJsonArray, type Json } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { Status } from '../../protocol/status.ts';
import { requirePermission } from '../accounts/access.ts';
import { partitionNames } from '../accounts/partitions.ts';
import type { SignIn } from '../accounts/sign-ins.ts';
import type { Actor } from '../accounts/users.ts';
import type { Services } from '../context.ts';
import { directActionRoutes } from '../direct-actions/routes.ts';
import { requireOwnerAccess, requireTypeAccess } from '../objects/access.ts';
import type { Outcome } from '../outcomes.ts';
import { Refusal, toRefusal } from '../refusal.ts';
import { authenticate, type AuthSettings, type Caller } from './authenticate.ts';
import { readBody } from './body.ts';
import { refusalResponse, sendJson, sendRefusal } from './envelope.ts';
import { sendFile } from './files.ts';
import type { Handler, Reply } from './handler.ts';
import { createRouter, pathSegments, type Route } from './router.ts';
import { tokenRoutes } from './token-routes.ts';

interface ApiSettings {
  services: Services;
  auth: AuthSettings;
  handlers: readonly Handler[];
  log: Logger;
}

function checkCsrfToken(http: HttpContext, caller: Caller, route: Route): void {
  // A page that has just loaded learns the token from `login`.
  if (!caller.needsCsrfToken || route.handler.command === commands.session.login) return;
  // A link cannot carry a header, and another site cannot read what it fetches.
  if (
    route.handler.command.transfer === 'download' &&
    !new URL(http.req.url).searchParams.has('delete')
  )
    return;
  if (http.req.header(Header.csrf) === caller.signIn.csrfToken) return;
  const message = `The header ${Header.csrf} is missing or wrong.`;
  throw new Refusal(message, { httpStatus: 403, problems: { csrfToken: message } });
}

function checkAccess(user: Actor, { handler, params }: Route): void {
  const { access } = handler.command;
  const [type, owner] = [params.type?.toString(), params.owner?.toString()];
  if (access === 'type.view') requireTypeAccess(user, type, 'view');
  else if (access === 'type.edit') requireTypeAccess(user, type, 'edit');
  else if (access === 'owner.view') requireOwnerAccess(user, owner, 'view');
  else if (access === 'owner.edit') requireOwnerAccess(user, owner, 'edit');
  else if (access !== 'signedIn') requirePermission(user, access);
}

/** The JSON command API, to be mounted at /pricefx. */
export function createApi({ services, auth, handlers, log }: ApiSettings): Hono {
  const findRoute = createRouter(handlers);

  function answerTo(
    outcome: Outcome<Reply>,
    { csrfToken }: SignIn,
  ): { envelope: Json; refusal?: Refusal } {
    if (!(outcome instanceof Error)) {
      if (outcome.isBare) return { envelope: outcome.data };
      const response = { status: Status.success, csrfToken, ...outcome, file: undefined };
      return { envelope: { response } };
    }
    const refusal = toRefusal(outcome, log);
    return { envelope: { response: { ...refusalResponse(refusal), csrfToken } }, refusal };
  }

  async function answerCommand(http: HttpContext): Promise<Response> {
    const [, partitionName = '', ...segments] = pathSegments(http.req.url);
    const route = findRoute(segments);
    if (http.req.method !== 'POST' && http.req.method !== 'GET') {
      throw new Refusal('Commands are sent with POST.', { httpStatus: 405 });
    }
    const caller = await authenticate(http, auth, partitionName);
    checkCsrfToken(http, caller, route);
    checkAccess(caller.user, route);

    const request = http.req.raw;
    const body = route.handler.command.transfer ? null : await readBody(request);
    const bodies = isJsonArray(body) ? [...body] : [body];
    if (bodies.length > Limits.batchRequests) {
      const message = `A batch may hold at most ${Limits.batchRequests} requests.`;
      throw new Refusal(message, { httpStatus: 413 });
    }

    const { user, signIn } = caller;
    const batch = { params: route.params, bodies, signInId: signIn.id, request };
    const outcomes = await route.handler.run({ ...services, user }, batch);
    const [first] = outcomes;
    if (first && !(first instanceof Error) && first.file) return sendFile(http, first.file);

    const answers = outcomes.map((outcome) => answerTo(outcome, signIn));
    const envelopes = answers.map(({ envelope }) => envelope);
    if (isJsonArray(body)) return sendJson(http, envelopes, 200);
    return sendJson(http, envelopes[0] ?? null, answers[0]?.refusal?.details.httpStatus ?? 200);
  }

  async function answerAlive(http: HttpContext, partitionName: string): Promise<Response> {
    if (!(await partitionNames(services.db)).includes(partitionName)) {
      throw new Refusal(`There is no partition ${partitionName}.`, { httpStatus: 404 });
    }
    return sendJson(http, { response: { status: Status.success, data: null } }, 200);
  }

  return new Hono()
    .onError((error, http) => sendRefusal(http, toRefusal(error, log)))
    .get('/:partition/alive', (http) => answerAlive(http, http.req.param('partition')))
    .route('/', tokenRoutes(auth))
    .route('/', directActionRoutes(services, log))
    .all('/*', answerCommand);
}
