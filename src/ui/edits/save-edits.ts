/** One trip of edits to the server, which ends in an outcome for each. */
import {
  CancelledError,
  ConflictError,
  HtmlPageError,
  idOf,
  LoginRequiredError,
  NetworkError,
  TimeoutError,
  TransportError,
  ValidationError,
  where,
  type Row,
} from '../../client/index.ts';
import { isScalar, sameValue } from '../../protocol/json.ts';
import type { RowCommands } from '../../tables/table.ts';
import type { Edit, Outcome } from './edit.ts';

export type Saving = Pick<RowCommands, 'fetch' | 'update'>;

export interface Report {
  outcomes: Map<Edit, Outcome>;
  /** The newest state of each row that came to light, by typed id. */
  rows: Map<string, Row>;
}

/** The edits of one row, which are stored together. */
interface RowWrite {
  typedId: string;
  version: number;
  edits: Edit[];
}

/** A row that changes this often while it is saved is reported, not chased. */
const MAX_ROUNDS = 4;
const OUTAGES = [NetworkError, TimeoutError, HtmlPageError, TransportError];
const SIGN_OUTS = [LoginRequiredError, CancelledError];

function outcomeOf(error: unknown): Outcome {
  if ([...OUTAGES, ...SIGN_OUTS].some((kind) => error instanceof kind))
    return { status: 'waiting' };
  return { status: 'failed', reason: error instanceof Error ? error.message : String(error) };
}

function settle(report: Report, edits: readonly Edit[], outcome: Outcome): void {
  for (const edit of edits) report.outcomes.set(edit, outcome);
}

function byRow(edits: readonly Edit[]): RowWrite[] {
  const writes = new Map<string, RowWrite>();
  for (const edit of edits) {
    const write = writes.get(edit.rowId) ?? { typedId: edit.rowId, version: Infinity, edits: [] };
    write.edits.push(edit);
    write.version = Math.min(write.version, edit.version);
    writes.set(edit.rowId, write);
  }
  return [...writes.values()];
}

/** Fails the cells that a refusal names, and answers with the others. */
function blame(report: Report, { edits }: RowWrite, error: unknown): Edit[] {
  const reasons = error instanceof ValidationError ? error.fieldErrors : {};
  const innocent = edits.filter((edit) => reasons[edit.field] === undefined);
  if (innocent.length === edits.length) {
    settle(report, edits, outcomeOf(error));
    return [];
  }
  for (const edit of edits) {
    const reason = reasons[edit.field];
    if (reason !== undefined) report.outcomes.set(edit, { status: 'failed', reason });
  }
  return innocent;
}

/** Answers with what is to be sent again: at once, or after a look at the stored row. */
async function send(
  table: Saving,
  write: RowWrite,
  report: Report,
): Promise<{ again?: RowWrite; unsure?: RowWrite }> {
  const { typedId, version, edits } = write;
  const values = Object.fromEntries(edits.map((edit) => [edit.field, edit.value]));
  const before = Object.fromEntries(edits.map((edit) => [edit.field, edit.before]));
  try {
    const oldValues = { ...before, typedId, version };
    const row = await table.update({ data: { ...values, typedId }, oldValues });
    settle(report, edits, { status: 'saved' });
    if (!row) return { unsure: { ...write, edits: [] } };
    report.rows.set(typedId, row);
    return {};
  } catch (error) {
    if (error instanceof ConflictError) return { unsure: write };
    return { again: { ...write, edits: blame(report, write, error) } };
  }
}

/** A colleague's change to another field, or a recalculation, is no conflict with an edit. */
function compare(report: Report, write: RowWrite, row: Row): RowWrite {
  const edits: Edit[] = [];
  for (const edit of write.edits) {
    const cell = row[edit.field];
    const stored = isScalar(cell) ? cell : null;
    if (sameValue(stored, edit.value)) {
      report.outcomes.set(edit, { status: 'saved' });
    } else if ([edit.before, ...edit.ownValues].some((known) => sameValue(stored, known))) {
      edits.push(edit);
    } else {
      report.outcomes.set(edit, { status: 'conflict', stored, storedVersion: row.version });
    }
  }
  return { ...write, version: row.version, edits };
}

async function reread(table: Saving, writes: RowWrite[], report: Report): Promise<RowWrite[]> {
  if (writes.length === 0) return [];
  const query = { data: where.inSet('id', writes.map(idOf)), endRow: writes.length };
  const stored = new Map((await table.fetch(query)).rows.map((row) => [row.typedId, row]));
  return writes.flatMap((write) => {
    const row = stored.get(write.typedId);
    if (!row) {
      settle(report, write.edits, { status: 'failed', reason: 'The row has been deleted.' });
      return [];
    }
    report.rows.set(row.typedId, row);
    return [compare(report, write, row)];
  });
}

/** Sending an edit twice is harmless: the second time it finds its own value stored. */
export async function saveEdits(table: Saving, edits: readonly Edit[]): Promise<Report> {
  const report: Report = { outcomes: new Map(), rows: new Map() };
  let leftOver: Outcome = { status: 'failed', reason: 'Others keep changing this row.' };
  try {
    let writes = byRow(edits);
    for (let round = 0; round < MAX_ROUNDS && writes.length > 0; round += 1) {
      const results = await Promise.all(writes.map((write) => send(table, write, report)));
      const unsure = results.flatMap((result) => result.unsure ?? []);
      const again = results.flatMap((result) => result.again ?? []);
      writes = [...again, ...(await reread(table, unsure, report))].filter(
        (write) => write.edits.length > 0,
      );
    }
  } catch (error) {
    leftOver = outcomeOf(error);
  }
  settle(
    report,
    edits.filter((edit) => !report.outcomes.has(edit)),
    leftOver,
  );
  return report;
}
