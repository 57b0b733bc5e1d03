/** Quote types choose a quote's logics, and say what their inputs and results mean. */
import { where } from '../../protocol/criteria.ts';
import { toText } from '../../protocol/json.ts';
import {
  DEFAULT_QUOTE_TYPE,
  quoteTypeSchema,
  wholeQuoteSettingsSchema,
  type QuoteType,
} from '../../protocol/shapes/quote.ts';
import type { Context } from '../context.ts';
import { invalid } from '../refusal.ts';
import { countRows, findRows } from '../tables/read.ts';
import { column, defineTable, OTHER_SETTINGS, type Change, type Table } from '../tables/table.ts';
import { QUOTES, quoteTable } from './table.ts';

async function refuseIfUsed(context: Context, { before, after }: Change): Promise<void> {
  const name = toText(before?.uniqueName);
  if (!before || after?.uniqueName === name) return;
  const criteria = where.equals('quoteType', name);
  const count = await countRows(context, quoteTable(context), { criteria });
  if (count === 0) return;
  const quotes = count === 1 ? 'One quote has' : `${count} quotes have`;
  throw invalid({ uniqueName: `${quotes} the type ${name}, so it cannot be deleted or renamed.` });
}

export function quoteTypeTable(context: Context): Table {
  return defineTable(context, {
    typeCode: 'QT',
    noun: 'quote type',
    sqlName: 'document_types',
    scope: { type_code: QUOTES.typeCode },
    fields: [
      column('uniqueName', 'text'),
      column('label', 'text'),
      column('formulaName', 'text'),
      column('headerFormulaName', 'text'),
      column('workflowFormulaName', 'text'),
      column('configuration', 'json', { schema: wholeQuoteSettingsSchema, sentAsText: true }),
      OTHER_SETTINGS,
    ],
    businessKey: ['uniqueName'],
    onChange: refuseIfUsed,
  });
}

/** A partition needs no type: the default one then names no logic. */
export async function getQuoteType(context: Context, name: string | null): Promise<QuoteType> {
  const uniqueName = name || DEFAULT_QUOTE_TYPE;
  const criteria = where.equals('uniqueName', uniqueName);
  const [row] = await findRows(context, quoteTypeTable(context), { criteria });
  if (!row && uniqueName !== DEFAULT_QUOTE_TYPE) {
    throw invalid({ quoteType: `There is no quote type "${uniqueName}".` });
  }
  return quoteTypeSchema.parse(row ?? { typedId: '0.QT', uniqueName });
}
