import { API_ROOT, ContentType } from '../../protocol/http.ts';
import { encodeLzf } from '../../protocol/lzf.ts';
import { NetworkError, TimeoutError } from '../errors.ts';
import type { Settings } from '../options.ts';
import { LONGEST_DELAY_MS, onAbort, throwIfCancelled } from '../waiting.ts';
import { httpRefusal } from './refusal.ts';
import { parseBody, type Reply } from './reply.ts';
import { encodeSegment } from './request.ts';

export interface HttpRequest {
  /** The name that messages use. */
  command: string;
  /** Below the partition, already percent-encoded. Defaults to `command`. */
  path?: string;
  method?: 'POST' | 'DELETE';
  headers?: Record<string, string>;
  /** JSON text, or a form with a file. */
  body?: string | FormData;
  expectsFile?: boolean;
  signal?: AbortSignal;
  timeoutMs?: number;
}

/** Makes exactly one HTTP exchange. */
export type Transport = (request: HttpRequest) => Promise<Reply>;

interface Payload {
  headers: Record<string, string>;
  body?: BodyInit;
}

function payloadOf(body: HttpRequest['body'], compressAboveBytes: number): Payload {
  // `fetch` names the type of a form itself, with its boundary.
  if (typeof body !== 'string') return { headers: {}, body };

  const bytes = new TextEncoder().encode(body);
  const packed = bytes.length > compressAboveBytes ? encodeLzf(bytes) : bytes;
  if (packed.length >= bytes.length) {
    return { headers: { 'Content-Type': ContentType.json }, body };
  }
  return { headers: { 'Content-Type': ContentType.lzf }, body: packed };
}

function isRedirect(response: Response): boolean {
  return response.type === 'opaqueredirect' || (response.status >= 300 && response.status < 400);
}

/** A refusal comes as JSON, and a proxy's fault as a page, often with HTTP 200. */
function holdsFile({ ok, headers }: Response): boolean {
  const isAttachment = /^attachment/i.test(headers.get('Content-Disposition') ?? '');
  return ok && (isAttachment || !/json|html/i.test(headers.get('Content-Type') ?? 'json'));
}

export function createTransport(settings: Settings): Transport {
  const partition = encodeSegment('partition', settings.partition);
  const root = `${settings.baseUrl.replace(/\/+$/, '')}${API_ROOT}/${partition}`;

  async function exchange(
    request: HttpRequest,
  ): Promise<{ response: Response; content: string | Blob }> {
    const { command, path = command, signal, timeoutMs = settings.timeoutMs } = request;
    const { headers, body } = payloadOf(request.body, settings.compressAboveBytes);
    const send = settings.fetch ?? fetch;

    const controller = new AbortController();
    const stopListening = onAbort(signal, () => controller.abort());
    const timer = setTimeout(() => controller.abort(), Math.min(timeoutMs, LONGEST_DELAY_MS));
    try {
      const response = await send(`${root}/${path}`, {
        method: request.method ?? 'POST',
        headers: {
          Accept: request.expectsFile ? '*/*' : ContentType.json,
          ...headers,
          ...request.headers,
        },
        body,
        credentials: settings.protocol === 'v1' ? 'include' : 'same-origin',
        // Following one would drop the body, and could hand the token to another host.
        redirect: 'manual',
        signal: controller.signal,
      });
      const isFile = request.expectsFile && holdsFile(response);
      return { response, content: await (isFile ? response.blob() : response.text()) };
    } catch (cause) {
      throwIfCancelled(signal);
      if (controller.signal.aborted) {
        throw new TimeoutError(`The server did not answer ${command} within ${timeoutMs} ms.`);
      }
      throw new NetworkError(`The server could not be reached for ${command}.`, { cause });
    } finally {
      clearTimeout(timer);
      stopListening();
    }
  }

  return async (request) => {
    const { command } = request;
    const { response, content } = await exchange(request);
    const { status: httpStatus, headers } = response;
    if (isRedirect(response)) throw httpRefusal(command, httpStatus, 'a redirect. Check baseUrl.');
    if (typeof content !== 'string')
      return { command, httpStatus, headers, body: null, file: content };
    return { command, httpStatus, headers, body: parseBody(command, httpStatus, content) };
  };
}
