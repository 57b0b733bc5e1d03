/**
 * An item's outcome in the lean form in which a worker hands it over. Most items yield nothing but
 * values, and then have no report.
 */
import type { Json } from '../../../protocol/json.ts';
import type {
  DocumentRequest,
  ElementOutcome,
  ItemOutcome,
  ListRequest,
  RunItem,
  RunRequest,
} from '../contract.ts';
import { ownValue } from './own-value.ts';

export type ElementNotes = Omit<
  ElementOutcome,
  'name' | 'value' | 'calculatedValue' | 'overridden'
>;

export interface ItemReport extends Pick<ItemOutcome, 'workflow' | 'failure'> {
  /** By the index of the element. */
  notes: Map<number, ElementNotes>;
  /** The elements whose manual value the logic took away. */
  removedOverrides: string[];
  listRequests: ListRequest[];
  documentRequests: DocumentRequest[];
}

export interface ItemResult {
  /** What each finished element calculated. */
  values: readonly Json[];
  inputs: readonly Json[];
  report: ItemReport | null;
}

export function blankNotes(): ElementNotes {
  return {
    resultType: 'SIMPLE',
    look: null,
    warnings: [],
    alert: null,
    reads: [],
    traceMessages: [],
    uses: [],
  };
}

/** Shared by all the elements that have no notes, so its lists are frozen. */
const NO_NOTES = blankNotes();
Object.values(NO_NOTES).forEach(Object.freeze);

function toOutcome(request: RunRequest, item: RunItem, result: ItemResult): ItemOutcome {
  const { values, inputs, report } = result;
  const elements = values.map((calculatedValue, index): ElementOutcome => {
    const name = request.logic.elements[index]?.elementName ?? '';
    const override = ownValue(item.overrides, name);
    const overridden = override !== undefined && !report?.removedOverrides.includes(name);
    const notes = report?.notes.get(index) ?? NO_NOTES;
    const value = overridden ? override : calculatedValue;
    // Written out, because spreading is several times slower.
    const { resultType, look, warnings, alert, reads, traceMessages, uses } = notes;
    return {
      name,
      value,
      calculatedValue,
      overridden,
      resultType,
      look,
      warnings,
      alert,
      reads,
      traceMessages,
      uses,
    };
  });
  return {
    elements,
    inputs,
    workflow: report?.workflow ?? null,
    listRequests: report?.listRequests ?? [],
    documentRequests: report?.documentRequests ?? [],
    failure: report?.failure ?? null,
  };
}

export function toOutcomes(request: RunRequest, results: ItemResult[]): ItemOutcome[] {
  return results.map((result, index) => toOutcome(request, request.items[index] ?? {}, result));
}

/** A worker that is ended takes its results with it, so every item of the run fails. */
export function stoppedOutcomes(
  { logic, items }: RunRequest,
  at: { itemIndex: number; elementIndex: number },
  excess: string,
): ItemOutcome[] {
  const elementName = logic.elements[at.elementIndex]?.elementName ?? '';
  const sku = items[at.itemIndex]?.sku;
  const product = sku === undefined ? '' : ` at the product ${sku}`;
  const message = `Element "${elementName}": The logic ${excess} and was stopped${product}.`;
  return items.map(() => ({
    elements: [],
    inputs: [],
    workflow: null,
    listRequests: [],
    documentRequests: [],
    failure: { elementName, message },
  }));
}
