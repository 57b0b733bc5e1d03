import type { Client } from '../../client/index.ts';
import type { Reading } from '../../files/read-rows.ts';
import type { Target } from '../../files/target.ts';
import type { Controls } from '../../tables/import/stored-rows.ts';
import type { ProjectObject } from '../object-type.ts';
import type { Project } from '../project/project.ts';
import type { Change, ObjectReport, Problem, Skip, Tally } from '../report.ts';
import type { CodeSurvey } from './code-survey.ts';

export type TableReading = Pick<
  Reading,
  'columns' | 'fieldNames' | 'rows' | 'rejections' | 'problem' | 'questions' | 'repeatCount'
>;
export type TableReader = (bytes: Uint8Array, target: Target) => Promise<TableReading>;

/** What the objects of one import share. */
export interface ImportContext {
  project: Project;
  /** Null with no server. Everything is then new. */
  client: Client | null;
  /** Null unless the import stores. */
  writer: Client | null;
  /** Pricedesk takes the settings that it does not act on in one field. */
  isPricedesk: boolean;
  readTable: TableReader;
  code: CodeSurvey;
  skipped: Skip[];
  /** The file that defined each object so far. */
  definers: Map<string, string>;
}

/** The import of one object, which notes what becomes of its settings, columns and rows. */
export class ObjectImport {
  readonly context: ImportContext;
  readonly controls: Controls;
  private readonly file: string;
  private readonly report: ObjectReport;
  private readonly changes = new Set<Change>();

  constructor(context: ImportContext, controls: Controls, kind: string, object: ProjectObject) {
    this.context = context;
    this.controls = controls;
    this.file = object.file;
    const { name } = object;
    this.report = {
      kind,
      name,
      validAfter: null,
      outcome: 'failed',
      changedParts: [],
      rows: null,
      problems: [],
    };
  }

  /** Two folders for one object would overwrite each other at every import. */
  identify(name: string, validAfter: string | null = null): void {
    const { project, definers } = this.context;
    Object.assign(this.report, { name, validAfter });
    const identity = JSON.stringify([this.report.kind, name, validAfter]);
    const earlier = definers.get(identity);
    if (earlier) throw project.fault(this.file, `${earlier} already defines ${name}.`);
    definers.set(identity, project.locate(this.file));
  }

  /** `parts` name what differs. */
  note(change: Change, parts: readonly string[] = []): void {
    this.changes.add(change);
    if (change !== 'unchanged') this.report.changedParts.push(...parts);
  }

  noteRows(tally: Tally, rejected: number): void {
    this.report.rows = { ...tally, rejected };
    if (tally.new > 0) this.note('new');
    if (tally.changed > 0) this.note('changed');
    if (tally.unchanged > 0) this.note('unchanged');
  }

  /** `problem.file` is a path of the project. */
  complain(problem: Problem): void {
    this.report.problems.push({ ...problem, file: this.context.project.locate(problem.file) });
  }

  skip(path: string, reason: string): void {
    this.context.skipped.push({ file: this.context.project.locate(path), reason });
  }

  /** Null if there was nothing to import. */
  finish(): ObjectReport | null {
    const { changes, report } = this;
    const [only] = changes;
    if (!only) return report.problems.length > 0 ? report : null;
    const outcome = changes.size === 1 ? only : 'changed';
    return { ...report, outcome, changedParts: outcome === 'changed' ? report.changedParts : [] };
  }
}
