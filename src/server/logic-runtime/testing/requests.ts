import { elementSchema } from '../../../protocol/shapes/logic.ts';
import type { RunRequest } from '../contract.ts';

/** Code by element name. An element of the older syntax is `[combinationType, code]`. */
export type Elements = Record<string, string | [string, string | null]>;

export function requestFor(elements: Elements, settings: Partial<RunRequest> = {}): RunRequest {
  const parsed = Object.entries(elements).map(([elementName, code]) => {
    const [combinationType, formulaExpression] = Array.isArray(code) ? code : ['FUNCTION', code];
    return elementSchema.parse({ elementName, combinationType, formulaExpression });
  });
  return {
    logic: { uniqueName: 'Test', elements: parsed },
    mode: 'calculation',
    targetDate: '2031-03-31',
    inputs: {},
    items: [{ sku: 'SKU-1' }],
    ...settings,
  };
}
