/** What keeps a document from being submitted. The editor shows these, and the server refuses by them. */
import type { Json } from '../json.ts';

interface Part {
  failure: string | null;
  inputs: readonly CheckedInput[];
  outputs: readonly { alertType?: string | null; alertMessage?: string | null }[];
}

interface CheckedInput {
  name: string;
  label?: string | null;
  value: Json;
  required?: boolean;
  inputs?: readonly CheckedInput[];
}

interface CheckedLine extends Part {
  lineId: string;
  folder: boolean;
  sku: string | null;
  label: string | null;
}

export interface Obstacle {
  /** Null for the header. */
  lineId: string | null;
  message: string;
}

function emptyRequired(inputs: readonly CheckedInput[]): string[] {
  return inputs.flatMap((input) => {
    if (input.inputs?.length) return emptyRequired(input.inputs);
    const isEmpty = input.value === null || input.value === '';
    return input.required && isEmpty ? [`${input.label ?? input.name} is required.`] : [];
  });
}

/** An input that is still empty is the cause of whatever the logic then says, so it comes alone. */
export function obstaclesOfPart({ failure, inputs, outputs }: Part): string[] {
  const empty = emptyRequired(inputs);
  if (empty.length > 0) return empty;
  const critical = outputs
    .filter(({ alertType }) => alertType === 'CRITICAL')
    .map(({ alertMessage }) => alertMessage ?? 'There is a critical alert.');
  return failure === null ? critical : [failure, ...critical];
}

export function obstaclesOf(document: Part & { lineItems: readonly CheckedLine[] }): Obstacle[] {
  const hasLines = document.lineItems.some(({ folder }) => !folder);
  const ofHeader = [...obstaclesOfPart(document), ...(hasLines ? [] : ['Add at least one line.'])];
  return [
    ...ofHeader.map((message) => ({ lineId: null, message })),
    ...document.lineItems.flatMap((line) =>
      obstaclesOfPart(line).map((message) => ({
        lineId: line.lineId,
        message: `${line.sku ?? line.label}: ${message}`,
      })),
    ),
  ];
}
