/** What the worker does: all reading and writing of files, which would block the page. */
import { digestOf } from '../../client/loads/digest.ts';
import { createWriter } from '../../files/create-writer.ts';
import { describeColumns, type ColumnDescription } from '../../files/describe-columns.ts';
import { checkFileSize } from '../../files/limits.ts';
import {
  findKey,
  profileColumns,
  type FileProfile,
  type KeyCandidate,
} from '../../files/profile-columns.ts';
import { readAllSheets } from '../../files/read-all-sheets.ts';
import { readRows, type Choices, type Reading } from '../../files/read-rows.ts';
import { readSheet, type SheetOptions } from '../../files/read-sheet.ts';
import type { FileRow, Rejection } from '../../files/rows.ts';
import { textOf, type Sheet } from '../../files/sheet.ts';
import { bestTarget } from '../../files/table-column.ts';
import type { Target } from '../../files/target.ts';
import { writeRejected } from '../../files/write-rejected.ts';
import type { FileFormat, OutputColumn, RowWriter } from '../../files/writer.ts';
import { packFolder, unpackFolder, type Files } from '../../files/zip/folder-archive.ts';
import { stringifyJson, type Scalar } from '../../protocol/json.ts';
import { reviveDecimals } from './cloning.ts';

export interface OpenRequest {
  file: File;
  /** Changes with every choice of a file, also of the same one. */
  fileId: number;
  sheetOptions: SheetOptions;
}

export interface ReadRequest extends OpenRequest {
  targets: Target[];
  /** Null for the one that fits best. */
  targetIndex: number | null;
  choices: Choices;
}

export interface ReadSummary extends Omit<Reading, 'rows'> {
  sheet: Omit<Sheet, 'lines'>;
  targetIndex: number;
  rowCount: number;
  /** The first lines below the header, as they are written. */
  sample: { line: number; texts: string[] }[];
}

const SAMPLE_LINES = 5;

async function bytesOf(file: File): Promise<Uint8Array> {
  checkFileSize(file.size);
  return new Uint8Array(await file.arrayBuffer());
}

async function open(file: File, options?: SheetOptions): Promise<Sheet> {
  return readSheet(await bytesOf(file), options);
}

function required<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error('The file is no longer open. Start again.');
  return value;
}

export class FileTasks {
  private opened?: { key: string; sheet: Promise<Sheet> };
  private last?: { sheet: Sheet; target: Target; reading: Reading };
  private writer?: RowWriter;

  async describe(file: File): Promise<ColumnDescription[]> {
    return describeColumns(await open(file));
  }

  /** As JSON text, in which decimals keep their digits. */
  async readAllSheets(file: File): Promise<string> {
    return stringifyJson(readAllSheets(await bytesOf(file)));
  }

  /** Parses a file once, however often it is read. */
  private async sheetOf({ file, fileId, sheetOptions }: OpenRequest): Promise<Sheet> {
    const key = JSON.stringify([fileId, sheetOptions]);
    if (this.opened?.key !== key) this.opened = { key, sheet: open(file, sheetOptions) };
    const { opened } = this;
    const sheet = await opened.sheet;
    if (opened !== this.opened) throw new Error('Another file was chosen.');
    return sheet;
  }

  async profile(request: OpenRequest): Promise<FileProfile> {
    return profileColumns(await this.sheetOf(request));
  }

  async digest(file: File): Promise<string> {
    checkFileSize(file.size);
    return digestOf(await file.text());
  }

  async findKey(request: OpenRequest, candidates: KeyCandidate[]): Promise<number[]> {
    return findKey(await this.sheetOf(request), candidates);
  }

  /** The rows stay here, to be fetched in slices that the page can take without a pause. */
  async read(request: ReadRequest): Promise<ReadSummary> {
    const { targets } = request;
    const sheet = await this.sheetOf(request);
    const { lines, ...about } = sheet;
    const targetIndex = request.targetIndex ?? bestTarget(lines, targets);
    const target = required(targets[targetIndex]);
    const reading = readRows(sheet, target, request.choices);
    this.last = { sheet, target, reading };

    const { rows, ...summary } = reading;
    const firstRow = lines.findIndex(({ number }) => number === reading.headerLine) + 1;
    const sample = lines
      .slice(firstRow, firstRow + SAMPLE_LINES)
      .map(({ number, cells }) => ({ line: number, texts: cells.map(textOf) }));
    return { ...summary, sheet: about, targetIndex, rowCount: rows.length, sample };
  }

  rows(start: number, end: number): FileRow[] {
    return required(this.last).reading.rows.slice(start, end);
  }

  rejectedFile(rejections: Rejection[]): { content: Blob; extension: string } {
    const { sheet, reading, target } = required(this.last);
    const content = writeRejected(sheet, reading, target, rejections);
    return { content, extension: sheet.delimiter ? 'csv' : 'xlsx' };
  }

  async unpack(file: File): Promise<Files> {
    return unpackFolder(await bytesOf(file));
  }

  pack(files: Files): Blob {
    return new Blob([packFolder(files)], { type: 'application/zip' });
  }

  startWriting(format: FileFormat, columns: OutputColumn[], title: string): void {
    this.writer = createWriter(format, columns, title);
  }

  writeRows(rows: Scalar[][]): void {
    required(this.writer).add(rows.map(reviveDecimals));
  }

  finishWriting(): Blob {
    return required(this.writer).finish();
  }
}
