/** Turns what the server says against rows into rejections by line. */
import {
  ApiError,
  CommandFailedError,
  ConflictError,
  DataLoadError,
  ValidationError,
} from '../../client/index.ts';
import type { FileRow, Rejection } from '../../files/rows.ts';
import type { Table } from '../table.ts';

/** Whether other rows could fare better, unlike after a lost connection or a missing permission. */
export function isAboutRows(error: unknown): error is ApiError {
  return [ValidationError, CommandFailedError, DataLoadError].some((kind) => error instanceof kind);
}

function rejectionOf(table: Table, line: number, fieldName: string, message: string): Rejection {
  const column = table.fields.find(({ name }) => name === fieldName)?.title ?? null;
  const reason = message.replace(/^Row \d+: /, '').replace(/^Row \d+ /, 'It ');
  const namesColumn = column !== null && reason.startsWith(`${column}: `);
  return { line, column, reason: namesColumn ? reason.slice(`${column}: `.length) : reason };
}

/** From the errors that a load keys `<row>.<field>`. None if the server names no row. */
export function namedRejections(
  table: Table,
  sent: readonly FileRow[],
  { fieldErrors }: ApiError,
): Rejection[] {
  return Object.entries(fieldErrors).flatMap(([key, message]) => {
    const [, rowNumber, fieldName = ''] = /^(\d+)(?:\.(.+))?$/.exec(key) ?? [];
    const row = sent[Number(rowNumber) - 1];
    return row ? rejectionOf(table, row.line, fieldName, message) : [];
  });
}

/** For a row that was refused on its own. */
export function rejectionsOfRow(table: Table, line: number, error: ApiError): Rejection[] {
  if (error instanceof ConflictError) {
    return [{ line, column: null, reason: 'Someone changed this row during the import.' }];
  }
  const entries = Object.entries(error.fieldErrors);
  if (entries.length === 0) return [{ line, column: null, reason: error.message }];
  return entries.map(([fieldName, message]) => rejectionOf(table, line, fieldName, message));
}
