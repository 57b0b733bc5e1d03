import type { Context as HttpContext } from 'hono';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { stringifyJson, type Json, type JsonObject } from '../../protocol/json.ts';
import { Status } from '../../protocol/status.ts';
import type { Refusal } from '../refusal.ts';

export function refusalResponse({ message, details }: Refusal): JsonObject {
  const problems = details.problems && Object.entries(details.problems);
  return {
    status: details.status ?? Status.failure,
    data: details.data ?? message,
    errors:
      problems &&
      Object.fromEntries(problems.map(([field, errorMessage]) => [field, { errorMessage }])),
  };
}

export function sendJson(http: HttpContext, body: Json, status: ContentfulStatusCode): Response {
  return http.body(stringifyJson(body), status, {
    'Content-Type': 'application/json; charset=utf-8',
    'Cache-Control': 'no-store',
  });
}

export function sendRefusal(http: HttpContext, refusal: Refusal): Response {
  return sendJson(http, { response: refusalResponse(refusal) }, refusal.details.httpStatus ?? 200);
}
