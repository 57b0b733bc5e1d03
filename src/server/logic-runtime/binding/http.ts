/** Calls to other servers. The main thread makes them, and only to hosts that the operator allows. */
import {
  BOOLEAN,
  display,
  GroovyMap,
  illegalArgument,
  limitExceeded,
  MAP,
  nullable,
  optional,
  rest,
  TEXT,
  unsupported,
  type Value,
} from '../../../logic/index.ts';
import type { ItemState } from '../run/item-state.ts';
import { perRun } from '../run/per-run.ts';
import { SERVICES, type HttpRequest } from '../services.ts';
import { base64Of, decodeJson } from './encodings.ts';
import { handleMembers } from './handle.ts';
import { mapOf } from './settings.ts';

/** Waiting does not count toward a run's time, but it does hold a worker. */
const WAIT_SECONDS_PER_RUN = 120;
const JSON_TYPE = 'application/json';
const CONTENT_TYPES = new Map([
  ['JSON', JSON_TYPE],
  ['XML', 'application/xml'],
  ['APPLICATION_XML', 'application/xml'],
  ['TEXT_XML', 'text/xml'],
]);
const SETTINGS = [
  'basicAuthenticationUserName',
  'basicAuthenticationPassword',
  'additionalHeaders',
];

const waiting = perRun(() => ({ ms: 0 }));

function send(state: ItemState, request: HttpRequest, readsJson: boolean): Value {
  const waited = waiting(state.run);
  if (waited.ms > WAIT_SECONDS_PER_RUN * 1000) {
    throw limitExceeded(`A run may wait ${WAIT_SECONDS_PER_RUN} seconds for other servers in all.`);
  }
  const startedAt = performance.now();
  try {
    const { status, body } = state.run.data.ask(SERVICES.http, request);
    // Only the host is shown, since an address may hold a key.
    state.recordRead(() => {
      const host = request.boundPartition ?? new URL(request.url).host;
      return { call: `HttpCall(${host})`, title: `Call to ${host}`, value: `HTTP ${status}` };
    });
    // An error page need not be JSON, and its status is what the logic has to learn.
    const isJson = readsJson && body.trim() !== '' && (status < 300 || /^\s*[{[]/.test(body));
    const responseBody = isJson ? decodeJson(body) : body;
    return mapOf({ responseBody, statusCode: status, errorCode: status < 300 ? null : status });
  } finally {
    waited.ms += performance.now() - startedAt;
  }
}

function headersFrom(settings: GroovyMap): [string, string][] {
  for (const [name, value] of settings.entries()) {
    const isUsed = value !== null && value !== false;
    if (isUsed && !SETTINGS.includes(display(name))) {
      throw unsupported(`The setting ${display(name)} of api.httpCall`);
    }
  }
  const [user = null, password = null, extra = null] = SETTINGS.map((name) => settings.get(name));
  if (extra !== null && !(extra instanceof GroovyMap)) {
    throw illegalArgument('additionalHeaders must be a map.');
  }
  const headers = [...(extra?.entries() ?? [])].map(([name, value]): [string, string] => [
    display(name).toLowerCase(),
    display(value),
  ]);
  if (user === null) return headers;
  const credentials = base64Of(`${display(user)}:${display(password ?? '')}`);
  return [['authorization', `Basic ${credentials}`], ...headers];
}

interface Call {
  url: string;
  body: string | null;
  method?: string;
  type?: string;
  settings?: (GroovyMap | null)[];
}

function httpCall(state: ItemState, call: Call): Value {
  const { url, body, method = 'POST', type = 'JSON', settings = [] } = call;
  const contentType = CONTENT_TYPES.get(type.toUpperCase()) ?? type;
  const headers = Object.fromEntries([
    ['content-type', contentType] as const,
    ...settings.flatMap((each) => (each ? headersFrom(each) : [])),
  ]);
  const request = { url, boundPartition: null, method: method.toUpperCase(), headers, body };
  return send(state, request, type.toUpperCase() === 'JSON');
}

const api = handleMembers();

api.method('httpCall', [TEXT, nullable(TEXT)], ({ state }, url, body) =>
  httpCall(state, { url, body }),
);
api.method(
  'httpCall',
  [TEXT, nullable(TEXT), TEXT, TEXT, rest(nullable(MAP))],
  ({ state }, url, body, method, type, settings) =>
    httpCall(state, { url, body, method, type, settings }),
);
api.method(
  'boundCall',
  [TEXT, TEXT, nullable(TEXT), optional(BOOLEAN)],
  ({ state }, boundPartition, url, body, wantsText) => {
    const headers = { 'content-type': JSON_TYPE };
    return send(state, { url, boundPartition, method: 'POST', headers, body }, !wantsText);
  },
);
api.method(
  'getBoundPartitionNames',
  [],
  ({ state }) => state.run.data.recall(SERVICES.site, {}).boundPartitions,
);

export { api as httpApi };
