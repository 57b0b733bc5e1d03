import type * as z from 'zod';
import type { Command, PathParams } from '../../protocol/commands/command.ts';
import { isJsonObject, parseJson, type Json } from '../../protocol/json.ts';
import { envelopeSchema } from '../../protocol/shapes/envelope.ts';
import { isSuccess } from '../../protocol/status.ts';
import { HtmlPageError, MalformedResponseError } from '../errors.ts';
import { envelopeRefusal, httpRefusal, speaksForItself } from './refusal.ts';

/** An HTTP answer whose body was JSON, empty, or the file that was asked for. */
export interface Reply {
  command: string;
  httpStatus: number;
  headers: Headers;
  body: Json;
  file?: Blob;
}

/** What an envelope holds under `response`. */
export type CommandResponse = z.output<typeof envelopeSchema>['response'];

const EXCERPT_LENGTH = 200;
const PAGE_TITLE = /<title>([^<]*)</i;

function isOk(httpStatus: number): boolean {
  return httpStatus >= 200 && httpStatus < 300;
}

function excerpt(text: string): string {
  return text.trim().slice(0, EXCERPT_LENGTH);
}

function pageError(command: string, httpStatus: number, html: string): Error {
  const title = excerpt(PAGE_TITLE.exec(html)?.[1] ?? '');
  if (speaksForItself(httpStatus)) return httpRefusal(command, httpStatus, title);

  const page = title ? `the web page "${title}"` : 'a web page';
  const message = `The server answered ${command} with ${page} (HTTP ${httpStatus}).`;
  return new HtmlPageError(message, httpStatus);
}

/** Goes by the text and not by the content type, which proxies often get wrong. */
export function parseBody(command: string, httpStatus: number, text: string): Json {
  const start = text.trimStart();
  if (start === '') return null;
  if (start.startsWith('<')) throw pageError(command, httpStatus, text);
  try {
    return parseJson(text);
  } catch (error) {
    if (!isOk(httpStatus)) throw httpRefusal(command, httpStatus, excerpt(text));
    throw new MalformedResponseError(command, null, `it is not JSON (${String(error)})`);
  }
}

function check<Value>(
  command: string,
  schema: z.ZodType<Value>,
  value: unknown,
  path: PropertyKey[] = [],
): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;

  const [issue] = result.error.issues;
  const field = [...path, ...(issue?.path ?? [])].join('.');
  throw new MalformedResponseError(command, field || null, issue?.message ?? 'Invalid input');
}

/** The envelope's `response`. Throws when it or the HTTP status reports a failure. */
export function responseOf(reply: Reply): CommandResponse {
  const { command, httpStatus, body } = reply;
  if (!isOk(httpStatus) && !envelopeSchema.safeParse(body).success) {
    throw httpRefusal(command, httpStatus, body);
  }

  const { response } = check(command, envelopeSchema, body);
  if (isOk(httpStatus) && isSuccess(response.status)) return response;
  throw envelopeRefusal(command, httpStatus, response);
}

export function answerOf<Answer>(
  command: Command<PathParams, unknown, unknown, Answer>,
  response: CommandResponse,
): Answer {
  return check(command.name, command.response, response, ['response']);
}

/** For the token endpoints, which use an envelope only to refuse. */
export function bareAnswerOf<Answer>(schema: z.ZodType<Answer>, reply: Reply): Answer {
  const hasEnvelope = isJsonObject(reply.body) && 'response' in reply.body;
  if (hasEnvelope || !isOk(reply.httpStatus)) responseOf(reply);
  return check(reply.command, schema, reply.body);
}
