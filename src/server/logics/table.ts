import * as z from 'zod';
import { checkSyntax } from '../../logic/index.ts';
import { logicSchema, wholeElementSchema } from '../../protocol/shapes/logic.ts';
import type { Context } from '../context.ts';
import { invalid, refuseIfAny, type Problems } from '../refusal.ts';
import { column, defineTable, type Change, type Table } from '../tables/table.ts';
import { TIMED_FIELDS, TIMED_KEY } from '../tables/timed.ts';

export type LogicType = 'F' | 'WF';

const MAX_ELEMENTS = 500;
/** Of all elements together. Their syntax is checked on the thread that answers requests. */
const MAX_CODE_CHARACTERS = 1_000_000;

const storedElements = z.array(wholeElementSchema).max(MAX_ELEMENTS);

export function refuseTooMuchCode(elements: readonly { formulaExpression: string | null }[]): void {
  const length = elements.reduce((sum, it) => sum + (it.formulaExpression?.length ?? 0), 0);
  if (length <= MAX_CODE_CHARACTERS && elements.length <= MAX_ELEMENTS) return;
  const limits = `${MAX_ELEMENTS} elements and ${MAX_CODE_CHARACTERS} characters of code`;
  throw invalid({ elements: `A logic may have at most ${limits}.` });
}

async function checkElements(_context: Context, { after }: Change): Promise<void> {
  const problems: Problems = {};
  const seen = new Set<string>();
  const elements = after ? logicSchema.parse(after).elements : [];
  refuseTooMuchCode(elements);

  for (const [index, { elementName, formulaExpression }] of elements.entries()) {
    const syntaxError = checkSyntax(formulaExpression ?? '');
    const field = `elements.${index}`;
    if (elementName.trim() === '') problems[field] = `Element ${index + 1} has no name.`;
    else if (seen.has(elementName)) problems[field] = `Two elements are named ${elementName}.`;
    else if (syntaxError) problems[field] = `${elementName}: ${syntaxError.message}`;
    seen.add(elementName);
  }
  refuseIfAny(problems);
}

export function logicTable(context: Context, typeCode: LogicType): Table {
  return defineTable(context, {
    typeCode,
    noun: typeCode === 'F' ? 'logic' : 'workflow logic',
    sqlName: 'logics',
    scope: { type_code: typeCode },
    fields: [
      ...TIMED_FIELDS,
      column('formulaNature', 'text', { column: 'nature' }),
      column('workflowType', 'text'),
      column('elements', 'json', { schema: storedElements, fallback: [] }),
    ],
    businessKey: TIMED_KEY,
    ignoredFields: ['formulaType', 'inputDescriptors'],
    onChange: checkElements,
  });
}
