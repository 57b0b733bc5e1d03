/** What people typed into a document, without what follows from it. */
import { sameValue, type Json, type JsonObject } from '../json.ts';
import type { Draft, DraftInput, DraftLine, Line, PricedDocument } from '../shapes/document.ts';

/**
 * Whether a value was given here. A script that changes `value` and sends `inheritedValue` back
 * as it got it has given one too.
 */
export function isOwn({ value, inheritedValue }: DraftInput): boolean {
  if (value == null || value === '') return false;
  return inheritedValue === undefined || !sameValue(value, inheritedValue);
}

export function ownInputs(inputs: readonly DraftInput[]): { name: string; value: Json }[] {
  return inputs.flatMap((input) => {
    if (input.inputs?.length) return ownInputs(input.inputs);
    return isOwn(input) ? [{ name: input.name, value: input.value ?? null }] : [];
  });
}

export function ownValues(inputs: readonly DraftInput[]): JsonObject {
  return Object.fromEntries(ownInputs(inputs).map(({ name, value }) => [name, value]));
}

export function draftLineOf(line: Line): DraftLine {
  const { lineId, parentId, folder, sku, label, fingerprint } = line;
  const outputs = line.outputs
    .filter(({ overridden }) => overridden)
    .map(({ resultName, result }) => ({ resultName, result, overridden: true }));
  return {
    lineId,
    parentId,
    folder,
    sku,
    label,
    fingerprint,
    inputs: ownInputs(line.inputs),
    outputs,
  };
}

/** Pricedesk's server prices this as it would the whole document. Another server needs the whole. */
export function draftOf(document: PricedDocument): Draft {
  return {
    uniqueName: document.uniqueName,
    version: document.version,
    label: document.label,
    targetDate: document.targetDate,
    expiryDate: document.expiryDate,
    externalRef: document.externalRef,
    additionalInfo1: document.additionalInfo1,
    additionalInfo2: document.additionalInfo2,
    additionalInfo3: document.additionalInfo3,
    additionalInfo4: document.additionalInfo4,
    headerText: document.headerText,
    inputs: ownInputs(document.inputs),
    lineItems: document.lineItems.map(draftLineOf),
  };
}
