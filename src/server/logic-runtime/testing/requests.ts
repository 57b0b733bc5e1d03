import { elementSchema } from '../../../protocol/shapes/logic.ts';
import type { RunRequest } from '../contract.ts';

/** Code by element name. An element of the older syntax is `[combinationType, code]`, and one with settings an object. */
export type Elements = Record<string, string | [string, string | null] | Record<string, unknown>>;

export function elementsOf(elements: Elements) {
  return Object.entries(elements).map(([elementName, code]) => {
    if (typeof code === 'string')
      return elementSchema.parse({ elementName, formulaExpression: code });
    if (!Array.isArray(code)) return elementSchema.parse({ elementName, ...code });
    return elementSchema.parse({
      elementName,
      combinationType: code[0],
      formulaExpression: code[1],
    });
  });
}

export function requestFor(elements: Elements, settings: Partial<RunRequest> = {}): RunRequest {
  return {
    logic: { uniqueName: 'Test', elements: elementsOf(elements) },
    mode: 'calculation',
    targetDate: '2031-03-31',
    inputs: {},
    items: [{ sku: 'SKU-1' }],
    ...settings,
  };
}
