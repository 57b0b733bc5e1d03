/** What the rest of the server and the logic workers say to each other. */
import type { LoadStage } from '../../protocol/analytics/data-loads.ts';
import type { Criteria } from '../../protocol/criteria.ts';
import type { ValueType } from '../../protocol/fields.ts';
import type { Json, JsonObject } from '../../protocol/json.ts';
import type { LogicElement } from '../../protocol/shapes/logic.ts';

/** One execution of the logic. */
export interface RunItem {
  sku?: string;
  /** The second key of an item of a matrix list. */
  key2?: string;
  /** The customer that a field set's row is about. */
  customerId?: string;
  /** The product's row if the caller has it, which spares the logic from reading it again. */
  product?: JsonObject;
  /** What `api.currentItem()` returns. */
  currentItem?: JsonObject;
  /** They go before the run's own inputs. */
  inputs?: JsonObject;
  /** Values by element name. The element still runs, but later ones see this value. */
  overrides?: JsonObject;
  /** Further variables, such as `pricegriditem`. */
  bindings?: JsonObject;
}

export interface RunRequest {
  logic: { uniqueName: string; elements: readonly LogicElement[] };
  /**
   * `inputs` is input generation, where an element that trips over a null yields null instead of
   * failing. `workflow` adds the variable `workflow`, and `postStep` adds `currentWorkflow`.
   */
  mode: 'calculation' | 'inputs' | 'workflow' | 'postStep';
  targetDate: string;
  inputs: JsonObject;
  items: readonly RunItem[];
  /** Whether to record what each element reads. */
  trace?: boolean;
  /** Whether `api.add` and its kin take effect. They still need the user's permission. */
  allowsWrites?: boolean;
  /** The list that the items belong to, such as a price grid. */
  list?: RunList;
  /** The calculation load that runs the logic. */
  load?: RunLoad;
  /** For the header logic of a document. The item's binding of that name holds the document. */
  header?: { processor: string; phase: 'pre' | 'post' };
  /** Runs of one series share `api.global` and the lookup tables that they read, until `endSeries`. */
  series?: string | undefined;
}

export interface RunLoad {
  stage: LoadStage;
  isDistributed: boolean;
  /** Each is a name such as `DM.Sales`. */
  source: string;
  target: string;
}

export interface RunList {
  typedId: string;
  label: string;
  /** The list that this one revises or simulates. */
  baseTypedId: string | null;
  isCalculatedWhole: boolean;
  /** 0, or how many passes came before this one. */
  pass: number;
}

/** What a logic asks of the list that is being calculated. A null takes an output or the chart away. */
export type ListRequest =
  | { kind: 'mark'; sku: string; key2: string | null; isDirty: boolean }
  | {
      kind: 'output';
      name: string;
      output: { label: string; value: string; message: string } | null;
    }
  /** The options are JSON text, because a decimal cannot be handed to another thread as it is. */
  | { kind: 'chart'; options: string | null };

/** What a header logic asks to have added to its document, or replaced in it. */
export interface DocumentRequest {
  kind: 'input' | 'output' | 'field';
  /** Null for the header. */
  lineId: string | null;
  name: string;
  /** The input, the output or the field's value, as JSON text. */
  json: string;
}

/** Of a document's header, by its header logic. */
export const SETTABLE_FIELDS: readonly string[] = [
  'label',
  'externalRef',
  'expiryDate',
  'headerText',
  'additionalInfo1',
  'additionalInfo2',
  'additionalInfo3',
  'additionalInfo4',
];

export type AlertType = 'YELLOW' | 'RED' | 'CRITICAL';

export interface Alert {
  /** Null for a message alone. */
  type: AlertType | null;
  message: string;
}

/** Something that an element looked up. */
export interface TracedRead {
  /** For the audit trace, such as `Product(Cost)`. */
  call: string;
  /** For people, such as "Product: Cost". */
  title: string;
  value: string;
  /** The first rows that it got, with their values by label. */
  rows?: Record<string, string>[];
}

export interface ElementOutcome {
  name: string;
  /** The override if there is one, or else `calculatedValue`. */
  value: Json;
  calculatedValue: Json;
  overridden: boolean;
  /** Such as SIMPLE or MATRIX. */
  resultType: string;
  /** From `api.attributedResult`. */
  look: {
    suffix: string | null;
    cssProperties: string | null;
    overrideValueOptions: string[];
  } | null;
  warnings: string[];
  /** The most severe one that the element raised. */
  alert: Alert | null;
  /** Empty unless the run was traced, as are the next two. */
  reads: TracedRead[];
  traceMessages: string[];
  /** The earlier elements whose values it used. */
  uses: string[];
}

/** A step of a workflow as a logic asks for it. */
export interface DeclaredStep {
  kind: 'approval' | 'watcher';
  name: string;
  reasons: string[];
  loginNames: string[];
  groupNames: string[];
  emails: string[];
  minApprovals: number;
  /** Why nobody has to decide it, or null. */
  satisfiedComment: string | null;
  /** Null takes the workflow's default, and an empty name takes none. */
  postStepLogic: string | null;
}

export interface DeclaredWorkflow {
  steps: DeclaredStep[];
  defaultPostStepLogic: string | null;
  offersStepOnDeny: boolean;
  restrictsAdding: boolean;
}

export interface FailurePosition {
  /** The element, or the element of a library, whose code it is. */
  scriptName?: string | undefined;
  line: number;
  column: number;
}

export interface ItemOutcome {
  /** The elements that finished, in order. An abort or a failure leaves out the rest. */
  elements: ElementOutcome[];
  /** The inputs that the logic declared. Only input generation collects them. */
  inputs: readonly Json[];
  /** Null unless the logic used `workflow` or `currentWorkflow`. */
  workflow: DeclaredWorkflow | null;
  listRequests: readonly ListRequest[];
  documentRequests: readonly DocumentRequest[];
  /** `message` names the element, line and column. */
  failure: { elementName: string; message: string; position?: FailurePosition } | null;
}

export interface FindQuery {
  /** LTV stands for the rows of any kind of lookup table. */
  typeCode: string;
  /** For PX and CX the extension's name; for LTV the table's id; for a list's items the list's. */
  table?: string;
  /** Field names here and in `sortBy` and `fields` may also be attribute labels. */
  criteria: Criteria;
  sortBy: string[];
  /** Empty for all fields. */
  fields: string[];
  distinct: boolean;
  startRow: number;
  maxRows: number;
}

export interface LookupField {
  name: string;
  label: string | null;
  type: ValueType;
}

export interface LookupTableHeader {
  id: number;
  uniqueName: string;
  label: string | null;
  hideWarnings: boolean;
  /** SIMPLE, RANGE, MATRIX or JSON. */
  type: string;
  keys: LookupField[];
  values: LookupField[];
}

/** All that a logic can reach. It is bound to one partition before a run starts. */
export interface LogicData {
  /** Rows as the API returns them, except that every value of a decimal field is a `Decimal`. */
  find(query: FindQuery): Promise<JsonObject[]>;
  count(query: Pick<FindQuery, 'typeCode' | 'table' | 'criteria'>): Promise<number>;
  /** Field names by label, such as `{ Cost: 'attribute2' }`. Every field also maps to itself. */
  fieldNames(typeCode: string, table?: string): Promise<Record<string, string>>;
  /** The version of a lookup table that is valid on `date`. */
  lookupTable(uniqueName: string, date: string): Promise<LookupTableHeader | null>;
  /** Answers one of the `SERVICES`. */
  serve(name: string, request: JsonObject): Promise<Json>;
}

/** A read that the logic got wrong, such as an unknown field. It fails the element that made it. */
export class LogicDataError extends Error {
  override name = 'LogicDataError';
}

export interface LogicEngine {
  /**
   * Runs the logic once for each item and answers in the same order. A failure in one item, a
   * syntax error and a limit that was hit are all reported in `failure`, not thrown.
   */
  run(request: RunRequest, data: LogicData): Promise<ItemOutcome[]>;
  endSeries(series: string): void;
  close(): Promise<void>;
}
