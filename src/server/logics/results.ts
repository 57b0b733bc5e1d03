/** A run's outcome in the shapes that the wire uses. */
import { isScalar, toText, type JsonObject } from '../../protocol/json.ts';
import { DisplayOption, isVisible, type LogicElement } from '../../protocol/shapes/logic.ts';
import type { ElementOutcome, ItemOutcome } from '../logic-runtime/contract.ts';

interface Finished {
  element: LogicElement;
  result: ElementOutcome;
}

function finishedElements(elements: readonly LogicElement[], outcome: ItemOutcome): Finished[] {
  return elements.flatMap((element) => {
    const result = outcome.elements.find(({ name }) => name === element.elementName);
    return result ? [{ element, result }] : [];
  });
}

function suffixOf({ elementSuffix }: LogicElement, outcome: ItemOutcome): string | null {
  const source = outcome.elements.find(({ name }) => name === elementSuffix);
  if (!source) return elementSuffix;
  return (isScalar(source.value) && toText(source.value)) || null;
}

function presentation({ element, result }: Finished, outcome: ItemOutcome): JsonObject {
  const visible = isVisible(element);
  return {
    resultType: result.resultType,
    formatType: element.formatType,
    resultGroup: element.resultGroup,
    suffix: result.look?.suffix ?? suffixOf(element, outcome),
    cssProperties: result.look?.cssProperties ?? element.cssProperties,
    displayType: element.displayType ?? (visible ? 'BOTH' : 'HIDDEN'),
    displayOptions:
      element.displayOptions ?? (visible ? DisplayOption.everywhere : DisplayOption.never),
    warnings: element.hideWarnings ? [] : result.warnings,
    alertMessage: result.alert?.message ?? null,
    alertType: result.alert?.type ?? null,
    overridable: element.allowOverride,
    overridden: result.overridden,
    overrideValueOptions: result.look?.overrideValueOptions ?? [],
  };
}

function isDisplayed({ element, result }: Finished, isShown = isVisible): boolean {
  return isShown(element) && !(element.hideOnNull && result.value === null);
}

/** One result for each visible element. */
export function toResults(
  elements: readonly LogicElement[],
  outcome: ItemOutcome,
  isShown = isVisible,
): JsonObject[] {
  return finishedElements(elements, outcome)
    .filter((finished) => isDisplayed(finished, isShown))
    .map((finished) => ({
      resultName: finished.element.elementName,
      resultLabel: finished.element.elementLabel,
      resultDescription: finished.element.elementDescription,
      result: finished.result.value,
      ...presentation(finished, outcome),
    }));
}

function auditTraceOf({ reads }: ElementOutcome): string {
  return `[${reads.map(({ call, value }) => `${call} = ${value}`).join(', ')}]`;
}

/** One entry for each element, hidden ones too, with what it read. */
export function toTrace(elements: readonly LogicElement[], outcome: ItemOutcome): JsonObject[] {
  return finishedElements(elements, outcome).map((finished) => ({
    elementName: finished.element.elementName,
    elementLabel: finished.element.elementLabel,
    elementResult: finished.result.value,
    displayResult: isDisplayed(finished),
    calculatedResult: finished.result.calculatedValue,
    combinationType: finished.element.combinationType,
    auditTrace: auditTraceOf(finished.result),
    reads: finished.result.reads.map(({ title, value, rows }) => ({ title, value, rows })),
    uses: finished.result.uses,
    traceMessages: finished.result.traceMessages,
    ...presentation(finished, outcome),
  }));
}
