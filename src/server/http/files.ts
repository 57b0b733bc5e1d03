/** Files on their way in and out. Nothing that a sender calls a file is trusted. */
import type { Context as HttpContext } from 'hono';
import { Limits } from '../../protocol/limits.ts';
import { invalid, Refusal } from '../refusal.ts';
import { readBytes } from './body.ts';

export interface FileContent {
  fileName: string;
  contentType: string;
  content: Buffer<ArrayBuffer>;
}

/** One that is too large to hold. */
export interface FileStream extends Omit<FileContent, 'content'> {
  content: ReadableStream<Uint8Array>;
}

/** Room for the boundaries and headers around the file. */
const MULTIPART_OVERHEAD = 16 * 1024;
const ANY_BYTES = 'application/octet-stream';
/** Types that a browser never runs as a page or a script. */
const HARMLESS_TYPE =
  /^(image\/(png|jpeg|gif|webp)|text\/(plain|csv)|application\/(pdf|zip|vnd\.openxmlformats-officedocument\.[a-z.]+))$/;
/** Control characters, and the marks that turn text around to disguise a file's ending. */
const HIDDEN_CHARACTERS = /[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu;

function cleanName(name: string): string {
  const withoutFolders = name.split(/[/\\]/).at(-1) ?? '';
  const clean = withoutFolders.replace(HIDDEN_CHARACTERS, '').trim() || 'file';
  if (clean.length <= Limits.keyLength) return clean;
  throw invalid({ file: `A file's name may have at most ${Limits.keyLength} characters.` });
}

export interface SizeLimit {
  bytes: number;
  message: string;
}

const ANY_FILE: SizeLimit = {
  bytes: Limits.fileBytes,
  message: `A file may have at most ${Limits.fileBytes / 2 ** 20} MiB.`,
};

interface UploadOptions {
  limit?: SizeLimit;
  /** It may throw to stop the reading. */
  onProgress?: (bytesRead: number) => Promise<void>;
}

/** The one file of a multipart request. */
export async function readUpload(
  request: Request,
  { limit = ANY_FILE, onProgress }: UploadOptions,
): Promise<FileContent> {
  const tooLarge = (): Refusal => new Refusal(limit.message, { httpStatus: 413 });
  const bytes = await readBytes(request, limit.bytes + MULTIPART_OVERHEAD, {
    tooLarge,
    onProgress,
  });
  const headers = { 'Content-Type': request.headers.get('content-type') ?? '' };
  const form = await new Response(bytes, { headers }).formData().catch(() => new FormData());
  const [file, second] = [...form.values()].filter((part) => typeof part !== 'string');
  if (!file || second) throw invalid({ file: 'Send exactly one file, as multipart/form-data.' });
  if (file.size > limit.bytes) throw tooLarge();

  return {
    fileName: cleanName(file.name),
    contentType: HARMLESS_TYPE.test(file.type) ? file.type : ANY_BYTES,
    content: Buffer.from(await file.arrayBuffer()),
  };
}

function dispositionOf(fileName: string): string {
  const plain = fileName.replace(/[^\w .()-]/g, '_');
  const encoded = encodeURIComponent(fileName).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `attachment; filename="${plain}"; filename*=UTF-8''${encoded}`;
}

export function sendFile(
  http: HttpContext,
  { fileName, contentType, content }: FileContent | FileStream,
): Response {
  return http.body(content, 200, {
    'Content-Type': contentType,
    'Content-Disposition': dispositionOf(fileName),
    'Cache-Control': 'no-store',
  });
}
