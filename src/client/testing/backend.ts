import { http } from 'msw';
import { setupServer } from 'msw/node';
import { afterAll, afterEach, beforeAll, onTestFinished, vi } from 'vitest';
import { decodeLzf } from '../../protocol/lzf.ts';
import { createClient, type ClientOptions } from '../index.ts';
import { Accounts, ANA } from './accounts.ts';
import { success } from './answers.ts';

export const BASE_URL = 'https://prices.test/desk';
const ROOT = `${BASE_URL}/pricefx/acme/`;

async function readRequest(request: Request) {
  const { method, headers } = request;
  const sent = new Uint8Array(await request.arrayBuffer());
  const isLzf = headers.get('Content-Type') === 'application/x-lzfcompress';
  const text = new TextDecoder().decode(isLzf ? decodeLzf(sent) : sent);
  const path = request.url.slice(ROOT.length);
  const isForm = headers.get('Content-Type')?.startsWith('multipart/');
  const body = text === '' || isForm ? null : JSON.parse(text);
  return { method, path, headers, text, body, bytes: sent.length, user: '' };
}

type Received = Awaited<ReturnType<typeof readRequest>>;
type Handler = (request: Received) => unknown;

function toResponse(answer: unknown) {
  return answer instanceof Response ? answer : Response.json(answer);
}

/** A mocked partition. It knows how to sign people in; each test supplies the other answers. */
export class Backend {
  accounts = new Accounts();
  requests: Received[] = [];
  private handlers = new Map<string, Handler>();
  private interceptors = new Map<string, (answer: () => Promise<Response>) => unknown>();

  /** Answers a path for callers who are signed in. */
  on(path: string, handler: Handler) {
    this.handlers.set(path, handler);
  }

  /** Delays or replaces the next answer to a path, whoever calls. */
  interceptNext(path: string, interceptor: (answer: () => Promise<Response>) => unknown) {
    this.interceptors.set(path, interceptor);
  }

  sent(path: string) {
    return this.requests.filter((request) => request.path === path);
  }

  bodies(path: string) {
    return this.sent(path).map((request) => request.body);
  }

  async receive(raw: Request) {
    const request = await readRequest(raw);
    this.requests.push(request);
    const answer = async () => toResponse(await this.answer(request));
    const interceptor = this.interceptors.get(request.path);
    this.interceptors.delete(request.path);
    return interceptor ? toResponse(await interceptor(answer)) : answer();
  }

  private async answer(request: Received) {
    const { accounts } = this;
    const { method, path, headers, body } = request;
    if (path === 'token' && method === 'POST') return accounts.token(body);
    if (path === 'token/refresh') return accounts.refresh(body, headers);

    const user = accounts.authenticate(path, headers);
    if (user instanceof Response) return user;
    request.user = user;

    const handler = this.handlers.get(path);
    if (handler) return handler(request);
    if (path === 'login') return this.login(request);
    if (path !== 'token' && path !== 'logout') throw new Error(`No answer is set up for ${path}.`);
    accounts.revoke(headers);
    return path === 'token' ? new Response(null, { status: 204 }) : success();
  }

  private login({ user, headers }: Received) {
    const { accounts } = this;
    const row = { typedId: '4.U', loginName: user, roleNames: ['PB_PRODUCTS'], activated: true };
    const response = Response.json(success([row], { status: -8, csrfToken: accounts.csrfToken }));
    if (accounts.issuesJwt && headers.get('Authorization')?.startsWith('Basic')) {
      response.headers.append('Set-Cookie', 'balancer=n1; Path=/');
      response.headers.append('Set-Cookie', accounts.issueJwtCookie(user));
    }
    return response;
  }
}

const server = setupServer();
beforeAll(() => server.listen({ onUnhandledRequest: 'error' }));
afterAll(() => server.close());
afterEach(() => {
  server.resetHandlers();
  vi.useRealTimers();
});

export function startBackend() {
  const backend = new Backend();
  server.use(http.all(`${ROOT}*`, ({ request }) => backend.receive(request)));
  return backend;
}

export function newClient(options: Partial<ClientOptions> = {}) {
  const client = createClient({
    baseUrl: BASE_URL,
    partition: 'acme',
    protocol: 'v2',
    batchDelayMs: 0,
    retryDelayMs: 0,
    ...options,
  });
  onTestFinished(client.close);
  return client;
}

/** A fresh backend, and a client that Ana has signed in to. */
export async function signedIn(options: Partial<ClientOptions> = {}) {
  const backend = startBackend();
  const client = newClient(options);
  await client.signIn(ANA);
  return { backend, client };
}

export function useFakeClock() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
}
