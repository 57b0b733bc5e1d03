/** A document as header and workflow logics read it: values and results, without how they are drawn. */
import type { JsonObject } from '../../protocol/json.ts';

interface ViewedInput {
  name: string;
  label?: string | null;
  type?: JsonObject[string];
  value?: JsonObject[string];
  parameterConfig?: JsonObject;
  inputs?: readonly ViewedInput[];
}

interface ViewedPart {
  inputs: readonly ViewedInput[];
  outputs: readonly JsonObject[];
}

interface ViewedLine extends ViewedPart {
  lineId: string;
  parentId: string | null;
  folder: boolean;
  sku: string | null;
  label: string | null;
}

export interface Viewed extends ViewedPart {
  lineItems: readonly ViewedLine[];
}

function viewOfInputs(inputs: readonly ViewedInput[]): JsonObject[] {
  return inputs.flatMap(({ name, label, type, value = null, parameterConfig, inputs: nested }) => {
    if (nested?.length) return viewOfInputs(nested);
    // An approver who compares two submissions reads 8%, not 0.08.
    const formatType = parameterConfig?.formatType;
    return { name, label, type, value, ...(formatType ? { parameterConfig: { formatType } } : {}) };
  });
}

function viewOfPart({ inputs, outputs }: ViewedPart): JsonObject {
  return { inputs: viewOfInputs(inputs), outputs };
}

export function viewOf(header: JsonObject, document: Viewed): JsonObject {
  const lineItems = document.lineItems.map((line) => {
    const { lineId, parentId, folder, sku, label } = line;
    return { lineId, parentId, folder, sku, label, ...viewOfPart(line) };
  });
  return { ...header, ...viewOfPart(document), lineItems };
}
