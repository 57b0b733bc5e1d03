import { ContentType } from '../../protocol/http.ts';
import { parseJson, type Json } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { decodeLzf, LzfError, LzfTooLargeError } from '../../protocol/lzf.ts';
import { Refusal } from '../refusal.ts';

const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}');

function malformed(message: string): Refusal {
  return new Refusal(message, { httpStatus: 400 });
}

function tooLarge(maxBytes: number): Refusal {
  const limit = maxBytes >= 2 ** 20 ? `${maxBytes / 2 ** 20} MiB` : `${maxBytes} bytes`;
  return new Refusal(`The request is larger than ${limit}.`, { httpStatus: 413 });
}

interface ReadOptions {
  tooLarge?: (maxBytes: number) => Refusal;
  onProgress?: (bytesRead: number) => Promise<void>;
}

function brokenOff(): never {
  throw malformed('The request broke off before its end.');
}

export async function readBytes(
  request: Request,
  maxBytes: number,
  options: ReadOptions = {},
): Promise<Buffer<ArrayBuffer>> {
  const refusal = options.tooLarge ?? tooLarge;
  if (Number(request.headers.get('content-length')) > maxBytes) throw refusal(maxBytes);
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (;;) {
    const chunk = (await reader?.read().catch(brokenOff))?.value;
    if (!chunk) return Buffer.concat(chunks);
    length += chunk.length;
    if (length > maxBytes) throw refusal(maxBytes);
    chunks.push(chunk);
    await options.onProgress?.(length);
  }
}

function decompress(bytes: Uint8Array, maxBytes: number): Uint8Array {
  try {
    return decodeLzf(bytes, maxBytes);
  } catch (error) {
    if (error instanceof LzfTooLargeError) throw tooLarge(maxBytes);
    if (error instanceof LzfError) throw malformed(`The LZF stream is broken. ${error.message}`);
    throw error;
  }
}

/** Runs before the parser, which recurses and would overflow the stack. */
function checkDepth(bytes: Uint8Array): void {
  let depth = 0;
  let isInString = false;
  for (let index = 0; index < bytes.length; index += 1) {
    const byte = bytes[index];
    if (byte === QUOTE) isInString = !isInString;
    else if (isInString) index += byte === BACKSLASH ? 1 : 0;
    else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth += 1;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth -= 1;

    if (depth > Limits.jsonDepth) {
      throw malformed(`The JSON is nested more than ${Limits.jsonDepth} levels deep.`);
    }
  }
}

function decodeUtf8(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw malformed('The request is not valid UTF-8.');
  }
}

/** The request's JSON, or null for an empty body. */
export async function readBody(
  request: Request,
  maxBytes: number = Limits.bodyBytes,
): Promise<Json> {
  const sent = await readBytes(request, maxBytes);
  const isLzf = request.headers.get('content-type')?.toLowerCase().startsWith(ContentType.lzf);
  const bytes = isLzf && sent.length > 0 ? decompress(sent, maxBytes) : sent;
  checkDepth(bytes);

  const text = decodeUtf8(bytes);
  try {
    return text.trim() === '' ? null : parseJson(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw malformed(`The request is not valid JSON: ${error.message.slice(0, 200)}.`);
  }
}
