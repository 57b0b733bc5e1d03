/** Walks a project's objects in order, to check them, to compare them or to store them. */
import { commands, type Client } from '../../client/index.ts';
import { listOptions } from '../parts/option-names.ts';
import { findProject } from '../project/find-project.ts';
import type { FileSource } from '../project/source.ts';
import type { ObjectReport, Report } from '../report.ts';
import { OBJECT_TYPES } from '../types/index.ts';
import { CodeSurvey, type CodeInspector } from './code-survey.ts';
import { ObjectImport, type ImportContext, type TableReader } from './object-import.ts';
import { problemIn } from './refusals.ts';

export type ImportMode =
  | { kind: 'check'; inspector: CodeInspector }
  | { kind: 'preview' | 'store'; client: Client };

export interface Progress {
  /** The object that is under way. */
  name: string;
  /** From 0 to 1. */
  share: number;
}

export interface ImportOptions {
  mode: ImportMode;
  readTable: TableReader;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

type Connection = Pick<ImportContext, 'client' | 'writer' | 'isPricedesk' | 'code'>;

async function connect(mode: ImportMode): Promise<Connection> {
  if (mode.kind === 'check') {
    return { client: null, writer: null, isPricedesk: true, code: new CodeSurvey(mode.inspector) };
  }
  const { client } = mode;
  const isPricedesk = (await listOptions(client)) !== null;
  const inspector: CodeInspector = (elements) =>
    client.call(commands.studio.inspectCode, { body: { data: { elements } } });
  const code = new CodeSurvey(isPricedesk ? inspector : null);
  return { client, writer: mode.kind === 'store' ? client : null, isPricedesk, code };
}

/** Once it has begun, a failure or a cancellation is not thrown: the report says how far it came. */
export async function importProject(source: FileSource, options: ImportOptions): Promise<Report> {
  const { mode, readTable, signal, onProgress } = options;
  const { project, skipped } = findProject(source);
  const connection = await connect(mode);
  const context: ImportContext = {
    ...connection,
    project,
    skipped,
    readTable,
    definers: new Map(),
  };
  const queue = OBJECT_TYPES.flatMap(({ kind, find }) =>
    find(project).map((object) => ({ kind, object })),
  );
  const objects: ObjectReport[] = [];
  let stop: Report['stop'] = null;

  for (const [index, { kind, object }] of queue.entries()) {
    const advance = (share: number): void =>
      onProgress?.({ name: object.name, share: (index + share) / queue.length });
    const run = new ObjectImport(context, { signal, onProgress: advance }, kind, object);
    try {
      signal?.throwIfAborted();
      advance(0);
      await object.load(run);
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      const problem = problemIn(error, object.file);
      if (problem) run.complain(problem);
      else stop = { error: signal?.aborted ? null : error, remainingCount: queue.length - index };
    }
    const report = run.finish();
    if (report) objects.push(report);
    if (stop) break;
  }
  return { objects, skipped, missingMembers: context.code.missingMembers(), stop };
}
