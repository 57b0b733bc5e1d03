/** A workbook is a zip archive of XML parts. */
import { Parser } from 'htmlparser2';
import { FileError } from '../file-error.ts';
import { UNPACKED_LIMIT } from '../limits.ts';
import type { ZipEntry } from '../zip/directory.ts';
import { unpack, type ZipRefusals } from '../zip/unpack.ts';

export type Attributes = Partial<Record<string, string>>;

/** Elements are named without their namespace prefix. */
export interface XmlVisitor {
  open?: (name: string, attributes: Attributes) => void;
  /** `text` is what stood before the end tag, since the last start tag. */
  close?: (name: string, text: string) => void;
}

/** A large sheet is longer than a string may be. */
const BYTES_AT_ONCE = 2 ** 20;

export function damaged(): FileError {
  return new FileError('The workbook is damaged. Open it in Excel and save it again.');
}

const REFUSALS: ZipRefusals = {
  damaged,
  tooLarge: () =>
    new FileError(`The workbook unpacks to more than ${UNPACKED_LIMIT}. Save the sheet as CSV.`),
};

export function relationIdIn(attributes: Attributes): string | undefined {
  return Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1];
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** Answers whether the archive has the part. */
export function visitPart(archive: Uint8Array, path: string, visitor: XmlVisitor): boolean {
  const isWanted = (entry: ZipEntry): boolean => entry.path.toLowerCase() === path.toLowerCase();
  const [bytes] = unpack(archive, isWanted, REFUSALS).values();
  if (!bytes) return false;

  let depth = 0;
  let text = '';
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        depth += 1;
        text = '';
        visitor.open?.(localName(name), attributes);
      },
      ontext(more) {
        text += more;
      },
      onclosetag(name) {
        depth -= 1;
        visitor.close?.(localName(name), text);
      },
    },
    { xmlMode: true },
  );
  const decoder = new TextDecoder();
  for (let start = 0; start < bytes.length; start += BYTES_AT_ONCE) {
    parser.write(decoder.decode(bytes.subarray(start, start + BYTES_AT_ONCE), { stream: true }));
  }
  if (depth !== 0) throw damaged();
  return true;
}
