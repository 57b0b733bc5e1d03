import type { Json } from '../json.ts';
import type { Figure, OutlinePart } from '../outline.ts';
import { CUSTOMER_INPUT, type Line, type PricedDocument } from '../shapes/document.ts';
import { valueInputs } from '../shapes/inputs.ts';

export const HEADER_KEY = 'header';

export function titleOfLine({ sku, label }: Line): string {
  return [sku, label].filter(Boolean).join(' · ');
}

/** The inputs, and then the results that are one value each. */
export function figuresOf({ inputs, outputs }: Pick<Line, 'inputs' | 'outputs'>): Figure[] {
  const entered = valueInputs(inputs)
    .filter(({ name, type }) => type !== 'HIDDEN' && name !== CUSTOMER_INPUT)
    .map(({ name, label, value, parameterConfig }) => ({
      name: `input.${name}`,
      label: label ?? name,
      value,
      formatType: parameterConfig.formatType,
      suffix: null,
    }));
  const calculated = outputs
    .filter(({ resultType }) => resultType === 'SIMPLE')
    .map(({ resultName, resultLabel, result, formatType, suffix }) => ({
      name: `result.${resultName}`,
      label: resultLabel ?? resultName,
      value: result,
      formatType,
      suffix,
    }));
  return [...entered, ...calculated];
}

function field(label: string, value: Json, formatType: string | null = null): Figure {
  return { name: label, label, value, formatType, suffix: null };
}

/** Copies and revisions keep their lines' ids, so their outlines can be compared. */
export function outlineOfDocument(document: PricedDocument): OutlinePart[] {
  const fields = [
    field('Name', document.label),
    field('Customer', document.customerName ?? document.customerId),
    field('Valid from', document.targetDate, 'DATE'),
    field('Valid until', document.expiryDate, 'DATE'),
    field('Reference', document.externalRef),
  ];
  const lines = document.lineItems
    .filter(({ folder }) => !folder)
    .map((line) => ({
      key: line.lineId,
      label: titleOfLine(line),
      figures: figuresOf(line),
    }));
  return [
    { key: HEADER_KEY, label: 'Header', figures: [...fields, ...figuresOf(document)] },
    ...lines,
  ];
}
