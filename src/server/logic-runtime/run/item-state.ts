import {
  display,
  GroovyMap,
  limitExceeded,
  mapFromJson,
  storableText,
  type JsonWriter,
  type Value,
} from '../../../logic/index.ts';
import type { Json } from '../../../protocol/json.ts';
import { Limits } from '../../../protocol/limits.ts';
import type { Alert, ApprovalStep, RunItem, RunRequest } from '../contract.ts';
import type { DataCache } from './data-cache.ts';
import { ElementValues } from './element-values.ts';
import { blankNotes, type ElementNotes, type ItemReport, type ItemResult } from './results.ts';

/** What the items of one run share. */
export interface RunState {
  readonly request: RunRequest;
  readonly elementIndexes: ReadonlyMap<string, number>;
  readonly data: DataCache;
  readonly global: GroovyMap;
  readonly results: JsonWriter;
}

/** Of one element's warnings, and of its reads. Further ones are dropped. */
const MAX_NOTES = 100;
/** Of one item's inputs, and of its approval steps. */
const MAX_DECLARATIONS = 500;
const SEVERITIES: readonly Alert['type'][] = ['YELLOW', 'RED', 'CRITICAL'];

/** A logic's value as text that is safe to store and to search for. */
export function shortText(value: Value): string {
  return storableText(display(value).slice(0, Limits.textLength));
}

/** All that one item's elements have produced so far. */
export class ItemState {
  readonly run: RunState;
  readonly index: number;
  readonly item: RunItem;
  readonly out: ElementValues;
  isAborted = false;
  private readonly values: Json[] = [];
  private readonly inputDefaults: Json[] = [];
  private lazyReport: ItemReport | null = null;
  private lazyLocal: GroovyMap | null = null;
  private lazyInput: GroovyMap | null = null;

  constructor(run: RunState, index: number, item: RunItem) {
    this.run = run;
    this.index = index;
    this.item = item;
    this.out = new ElementValues(run.elementIndexes);
  }

  get local(): GroovyMap {
    return (this.lazyLocal ??= new GroovyMap());
  }

  /** The item's own copy, which its elements may change. */
  get input(): GroovyMap {
    return (this.lazyInput ??= mapFromJson(this.run.request.inputs));
  }

  get isInputGeneration(): boolean {
    return this.run.request.mode === 'inputs';
  }

  get isTraced(): boolean {
    return this.run.request.trace === true;
  }

  /** Text that is handed back with the results, and so counts toward their size. */
  keptText(value: Value): string {
    const text = shortText(value);
    this.run.results.write(text);
    return text;
  }

  warn(message: Value): void {
    const { warnings } = this.notes;
    if (warnings.length < MAX_NOTES) warnings.push(this.keptText(message));
  }

  /** The first of the most severe alerts is kept. */
  alert(type: Alert['type'], message: Value): void {
    const { notes } = this;
    if (notes.alert && SEVERITIES.indexOf(notes.alert.type) >= SEVERITIES.indexOf(type)) return;
    notes.alert = { type, message: this.keptText(message) };
  }

  /** `describe` is only called in a traced run. */
  recordRead(describe: () => string): void {
    if (!this.isTraced) return;
    const { reads } = this.notes;
    const read = shortText(describe());
    if (reads.length < MAX_NOTES && !reads.includes(read)) reads.push(this.keptText(read));
  }

  /** The first declaration of a name counts. */
  declareInput(input: ItemReport['inputs'][number], defaultValue: Value): void {
    const { inputs } = this.report;
    if (inputs.some(({ name }) => name === input.name)) return;
    checkDeclarations(inputs, 'inputs');
    const choices = [input.valueOptions, Object.entries(input.parameterConfig.labels)];
    for (const text of choices.flat(2)) this.keptText(text);
    this.inputDefaults.push(this.run.results.write(defaultValue));
    inputs.push(input);
  }

  addApprovalStep(step: ApprovalStep): void {
    checkDeclarations(this.report.approvalSteps, 'approval steps');
    this.report.approvalSteps.push(step);
  }

  /** Notes that are made after this belong to the next element. */
  finishElement(calculated: Value, resultType: ElementNotes['resultType']): void {
    const json = this.run.results.write(calculated);
    if (resultType !== 'SIMPLE') this.notes.resultType = resultType;
    this.values.push(json);
  }

  fail(elementName: string, message: string): void {
    this.report.failure = { elementName, message: shortText(message) };
  }

  toResult(): ItemResult {
    return { values: this.values, inputDefaults: this.inputDefaults, report: this.lazyReport };
  }

  private get report(): ItemReport {
    return (this.lazyReport ??= { notes: new Map(), inputs: [], approvalSteps: [], failure: null });
  }

  /** Those of the element that is running. */
  private get notes(): ElementNotes {
    const notes = this.report.notes.get(this.values.length) ?? blankNotes();
    this.report.notes.set(this.values.length, notes);
    return notes;
  }
}

function checkDeclarations(declared: readonly unknown[], what: string): void {
  if (declared.length < MAX_DECLARATIONS) return;
  throw limitExceeded(`A logic cannot have more than ${MAX_DECLARATIONS} ${what}.`);
}
