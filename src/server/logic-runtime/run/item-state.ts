import {
  display,
  fromJson,
  GroovyMap,
  limitExceeded,
  mapFromJson,
  storableText,
  type JsonWriter,
  type Script,
  type Value,
} from '../../../logic/index.ts';
import type { Json, JsonObject } from '../../../protocol/json.ts';
import { Limits } from '../../../protocol/limits.ts';
import type { LogicElement } from '../../../protocol/shapes/logic.ts';
import type {
  AlertType,
  DeclaredStep,
  DeclaredWorkflow,
  DocumentRequest,
  FailurePosition,
  ListRequest,
  RunItem,
  RunRequest,
  TracedRead,
} from '../contract.ts';
import type { DataCache } from './data-cache.ts';
import { ElementValues } from './element-values.ts';
import { ownValue } from './own-value.ts';
import { blankNotes, type ElementNotes, type ItemReport, type ItemResult } from './results.ts';
import { DressedValue, RichResult } from './rich-result.ts';

export interface Step {
  index: number;
  element: LogicElement;
  script: Script;
}

/** What the items of one run share. */
export interface RunState {
  readonly request: RunRequest;
  readonly steps: readonly Step[];
  readonly elementIndexes: ReadonlyMap<string, number>;
  readonly data: DataCache;
  readonly global: GroovyMap;
  readonly results: JsonWriter;
  /** The values of another logic's elements. It throws if that logic fails. */
  readonly runAnother: (logic: RunRequest['logic'], inputs: JsonObject) => Value[];
}

/** Of one element's warnings, of its reads and of its trace messages. Further ones are dropped. */
const MAX_NOTES = 100;
/** Of one item's inputs, of its workflow's steps, and of its requests to its list. */
const MAX_DECLARATIONS = 500;
const MAX_DOCUMENT_REQUESTS = 10 * Limits.documentLines;
const SEVERITIES: readonly (AlertType | null)[] = [null, 'YELLOW', 'RED', 'CRITICAL'];
const NO_INPUTS: readonly Json[] = [];

/**
 * A class, because V8 moves a literal whose objects outlive a collection to its old heap. There,
 * dead results would keep all their values alive, and collecting would take a third of the time.
 */
class FinishedItem implements ItemResult {
  readonly values: ItemResult['values'];
  readonly inputs: ItemResult['inputs'];
  readonly report: ItemResult['report'];

  constructor(values: Json[], inputs: readonly Json[], report: ItemReport | null) {
    this.values = values;
    this.inputs = inputs;
    this.report = report;
  }
}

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
  retainsGlobal = true;
  /** The product that reads are about. An element can switch it until it ends. */
  sku: string | undefined;
  private readonly values: Json[] = [];
  private declaredInputs: Map<string, Value> | null = null;
  private writtenInputs = NO_INPUTS;
  private lazyReport: ItemReport | null = null;
  private lazyLocal: GroovyMap | null = null;
  private lazyInput: GroovyMap | null = null;
  private bindings: Map<string, Value> | null = null;

  constructor(run: RunState, index: number, item: RunItem) {
    this.run = run;
    this.index = index;
    this.item = item;
    this.sku = item.sku;
    this.out = new ElementValues(run.elementIndexes);
    if (this.isTraced) this.out.used = new Set();
  }

  get local(): GroovyMap {
    return (this.lazyLocal ??= new GroovyMap());
  }

  /** The item's own copy, which its elements may change. */
  get input(): GroovyMap {
    return (this.lazyInput ??= mapFromJson({ ...this.run.request.inputs, ...this.item.inputs }));
  }

  get isInputGeneration(): boolean {
    return this.run.request.mode === 'inputs';
  }

  get hasFailed(): boolean {
    return Boolean(this.lazyReport?.failure);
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

  /** Made on first use and then kept, so that a change to one lasts for the item. */
  binding(name: string): Value | undefined {
    const json = ownValue(this.item.bindings, name);
    if (json === undefined) return undefined;
    this.bindings ??= new Map();
    if (!this.bindings.has(name)) this.bindings.set(name, fromJson(json));
    return this.bindings.get(name);
  }

  /** Undefined when the element has no manual value. */
  overrideOf(elementName: string): Json | undefined {
    const override = ownValue(this.item.overrides, elementName);
    const isRemoved =
      override !== undefined && this.lazyReport?.removedOverrides.includes(elementName);
    return isRemoved ? undefined : override;
  }

  /** It warns, because what a person typed must not go without a word. */
  removeOverride(elementName: string): void {
    const override = this.overrideOf(elementName);
    const index = this.run.elementIndexes.get(elementName);
    if (override === undefined || index === undefined) return;
    this.report.removedOverrides.push(elementName);
    this.warn(`The logic removed the manual value ${display(fromJson(override))}.`, index);
    if (index < this.values.length) this.out.values[index] = fromJson(this.values[index]);
  }

  warn(message: Value, elementIndex = this.values.length): void {
    const { warnings } = this.notesOf(elementIndex);
    if (warnings.length < MAX_NOTES) warnings.push(this.keptText(message));
  }

  /** The first of the most severe alerts is kept. */
  alert(type: AlertType, message: Value, elementIndex = this.values.length): void {
    const notes = this.notesOf(elementIndex);
    if (notes.alert && SEVERITIES.indexOf(notes.alert.type) >= SEVERITIES.indexOf(type)) return;
    notes.alert = { type, message: this.keptText(message) };
  }

  setAlertMessage(message: Value): void {
    const { notes } = this;
    notes.alert = { type: notes.alert?.type ?? null, message: this.keptText(message) };
  }

  /** `describe` is only called in a traced run. */
  trace(describe: () => string): void {
    if (!this.isTraced || this.notes.traceMessages.length >= MAX_NOTES) return;
    this.notes.traceMessages.push(this.keptText(describe()));
  }

  /** `describe` is only called in a traced run. */
  recordRead(describe: () => TracedRead): void {
    if (!this.isTraced || this.notes.reads.length >= MAX_NOTES) return;
    const { reads } = this.notes;
    const { call, title, value, rows = [] } = describe();
    const read = { call: shortText(call), title: shortText(title), value: shortText(value), rows };
    const text = JSON.stringify(read);
    if (reads.some((earlier) => JSON.stringify(earlier) === text)) return;
    this.run.results.write(text);
    reads.push(read);
  }

  /** The first declaration of a name counts. Only input generation keeps them. */
  declareInput(name: string, input: Value): void {
    if (!this.isInputGeneration) return;
    this.declaredInputs ??= new Map();
    if (this.declaredInputs.has(name)) return;
    checkDeclarations(this.declaredInputs.size, 'inputs');
    this.declaredInputs.set(name, input);
  }

  declaredInput(name: string): Value {
    return this.declaredInputs?.get(name) ?? null;
  }

  /** They are written last, because any element may still change one. */
  finishInputs(): void {
    const inputs = [...(this.declaredInputs?.values() ?? [])];
    this.writtenInputs = inputs.map((input) => this.run.results.write(input));
  }

  get workflow(): DeclaredWorkflow {
    return (this.report.workflow ??= {
      steps: [],
      defaultPostStepLogic: null,
      offersStepOnDeny: false,
      restrictsAdding: false,
    });
  }

  declareStep(step: DeclaredStep): void {
    checkDeclarations(this.workflow.steps.length, 'workflow steps');
    this.workflow.steps.push(step);
  }

  askList(request: ListRequest): void {
    checkDeclarations(this.report.listRequests.length, 'marks and header outputs for one item');
    this.report.listRequests.push(request);
  }

  askDocument(request: DocumentRequest): void {
    const { documentRequests } = this.report;
    checkDeclarations(documentRequests.length, 'changes to a document', MAX_DOCUMENT_REQUESTS);
    documentRequests.push(request);
  }

  /** Notes that are made after this belong to the next element. */
  finishElement(calculated: Value, returned: Value): void {
    const json = this.run.results.write(calculated);
    if (calculated instanceof RichResult) this.notes.resultType = calculated.resultType;
    if (returned instanceof DressedValue) this.notes.look = returned.look();
    if (this.out.used) this.notes.uses = [...this.out.used];
    this.out.used?.clear();
    this.values.push(json);
    this.sku = this.item.sku;
  }

  fail(elementName: string, message: string, position?: FailurePosition): void {
    this.report.failure = { elementName, message: shortText(message), position };
  }

  toResult(): ItemResult {
    // The copy has no spare room, which matters since a whole batch of results is kept.
    return new FinishedItem(this.values.slice(), this.writtenInputs, this.lazyReport);
  }

  private get report(): ItemReport {
    return (this.lazyReport ??= {
      notes: new Map(),
      removedOverrides: [],
      workflow: null,
      listRequests: [],
      documentRequests: [],
      failure: null,
    });
  }

  /** Those of the element that is running. */
  private get notes(): ElementNotes {
    return this.notesOf(this.values.length);
  }

  private notesOf(elementIndex: number): ElementNotes {
    const notes = this.report.notes.get(elementIndex) ?? blankNotes();
    this.report.notes.set(elementIndex, notes);
    return notes;
  }
}

function checkDeclarations(count: number, what: string, limit = MAX_DECLARATIONS): void {
  if (count < limit) return;
  throw limitExceeded(`A logic cannot have more than ${limit} ${what}.`);
}
