import type { Command, PathParams } from '../protocol/commands/command.ts';
import type { Page } from '../protocol/shapes/envelope.ts';
import type { FetchQuery, FetchRequest } from '../protocol/shapes/requests.ts';
import type { User } from '../protocol/shapes/session.ts';
import type { AuthScheme, Login } from './auth/scheme.ts';
import type { SessionState } from './auth/session-view.ts';
import { Session } from './auth/session.ts';
import { V1Scheme } from './auth/v1.ts';
import { V2Scheme } from './auth/v2.ts';
import { answerOf, responseOf, type CommandResponse } from './http/reply.ts';
import { bodyOf, pathOf } from './http/request.ts';
import { withRetries } from './http/retry.ts';
import { createTransport, type Transport } from './http/transport.ts';
import { readOptions, type ClientOptions, type Settings } from './options.ts';
import { readPages } from './pages.ts';
import { requireTransfer, Transfers } from './transfers.ts';
import { cancellable, throwIfCancelled } from './waiting.ts';
import { Batcher } from './writes/batcher.ts';
import { RowOrder } from './writes/row-order.ts';

/** A key that may be left out when an empty object would do for its value. */
type Part<Key extends string, Value> = {} extends Value
  ? { [Name in Key]?: Value }
  : { [Name in Key]: Value };

/** The options as the last argument, which may be left out when nothing in them is required. */
type Trailing<Options> = {} extends Options ? [options?: Options] : [options: Options];

interface Controls {
  signal?: AbortSignal;
  /** For each HTTP exchange. It does not run while a call waits for a sign-in. */
  timeoutMs?: number;
}

export type CallOptions<Params, Body> = Part<'params', Params> & Part<'body', Body> & Controls;
export type CallArguments<Params, Body> = Trailing<CallOptions<Params, Body>>;
export type PagesOptions<Params> = CallOptions<Params, FetchQuery> & { pageSize?: number };
export type UploadOptions<Params> = Part<'params', Omit<Params, 'slotId'>> &
  Controls & { file: File };

export interface Client {
  /** An immutable snapshot, which keeps its identity until something changes. */
  readonly session: SessionState;
  /** The listener hears of each change of `session`, those from other tabs too. */
  subscribe: (listener: () => void) => () => void;
  signIn: (login: Login) => Promise<User>;
  /** Picks up a stored sign-in. Null when there is none, or when it is dead. */
  resume: () => Promise<User | null>;
  /** Forgets the sign-in at once, and tells the server if it can be reached. */
  signOut: () => Promise<void>;
  call: <Params extends PathParams, Body, Answer>(
    command: Command<Params, Body, unknown, Answer>,
    ...options: NoInfer<CallArguments<Params, Body>>
  ) => Promise<Answer>;
  /** Reads a list page by page, from `body.startRow` to `body.endRow` or the end. */
  pages: <Params extends PathParams, Row>(
    command: Command<Params, FetchQuery, FetchRequest, Page<Row>>,
    ...options: NoInfer<Trailing<PagesOptions<Params>>>
  ) => AsyncIterable<Page<Row>>;
  /** Reserves an upload slot, sends the file through it, and gives the slot back. */
  upload: <Params extends PathParams, Answer>(
    command: Command<Params, unknown, unknown, Answer>,
    options: NoInfer<UploadOptions<Params>>,
  ) => Promise<Answer>;
  download: <Params extends PathParams>(
    command: Command<Params>,
    options: NoInfer<{ params: Params } & Controls>,
  ) => Promise<Blob>;
  /** Stops renewing and listening. Calls that have not been sent are cancelled. */
  close: () => void;
}

interface AnyOptions<Body> extends Controls {
  params?: PathParams;
  body?: Body;
  pageSize?: number;
}

function schemeFor(transport: Transport, { protocol, partition, key }: Settings): AuthScheme {
  if (protocol === 'v1') return new V1Scheme(transport, partition);
  return new V2Scheme(transport, partition, key);
}

export function createClient(options: ClientOptions): Client {
  const settings = readOptions(options);
  const transport = createTransport(settings);
  const session = new Session(transport, schemeFor(transport, settings), settings);
  const batcher = new Batcher(session, settings);
  const rowOrder = new RowOrder((write) => batcher.send(write));

  function dispatch(
    command: Command,
    { params, body, signal, timeoutMs }: AnyOptions<unknown>,
  ): Promise<CommandResponse> {
    requireTransfer(command, undefined);
    throwIfCancelled(signal);
    const request = {
      command: command.name,
      path: pathOf(command, params),
      body: bodyOf(command, body),
      loginName: session.currentLoginName(),
      signal,
      timeoutMs,
    };
    if (command.batched) return cancellable(rowOrder.send(request), signal);

    const attempt = (): Promise<CommandResponse> =>
      session.run(request, async (send) => responseOf(await send(request)));
    return command.safeToRepeat ? withRetries(attempt, settings, signal) : attempt();
  }

  async function call<Answer>(
    command: Command<PathParams, unknown, unknown, Answer>,
    callOptions: AnyOptions<unknown> = {},
  ): Promise<Answer> {
    return answerOf(command, await dispatch(command, callOptions));
  }

  function pages<Row>(
    command: Command<PathParams, FetchQuery, FetchRequest, Page<Row>>,
    { body, pageSize, ...rest }: AnyOptions<FetchQuery> = {},
  ): AsyncIterable<Page<Row>> {
    return readPages((query) => call(command, { ...rest, body: query }), body, pageSize);
  }

  const transfers = new Transfers(session, settings, call);
  return {
    get session() {
      return session.view.state;
    },
    subscribe: (listener) => session.view.subscribe(listener),
    signIn: (login) => session.signIn(login),
    resume: () => session.resume(),
    signOut: () => session.signOut(),
    call,
    pages,
    upload: (command, transfer) => transfers.upload(command, transfer),
    download: (command, transfer) => transfers.download(command, transfer),
    close: () => session.close(),
  };
}
