/** How the sample company prices and approves its quotes. */
import { stringifyJson } from '../../protocol/json.ts';
import { LETTERHEAD_SETTING, type Letterhead } from '../../protocol/shapes/letterhead.ts';
import { DEFAULT_QUOTE_TYPE } from '../../protocol/shapes/quote.ts';
import type { Context } from '../context.ts';
import { quoteTypeTable } from '../quotes/types.ts';
import { writeSetting } from '../settings/store.ts';
import { addRow } from '../tables/write.ts';
import { addLogic, hidden, shown } from './add-logic.ts';
import { COST_PLUS } from './logics.ts';

const LETTERHEAD: Letterhead = {
  name: 'Sample Pumps and Valves',
  address: '1 Example Street\n00000 Sampletown\nsales@example.com',
  terms:
    'Prices exclude tax. Delivery is ex works, within four weeks of your order.\nOur general terms of sale apply.',
  logo: null,
};

export async function installQuoting(context: Context): Promise<void> {
  const money = { formatType: 'MONEY', elementSuffix: 'Currency' };
  const percent = { formatType: 'PERCENT' };

  await addLogic(context, 'F', { uniqueName: 'QuoteLine', label: 'Quote line' }, [
    hidden('Inputs'),
    hidden('Currency'),
    hidden('Cost', { codeOf: COST_PLUS, ...money }),
    shown('ListPrice', 'List price', money),
    hidden('Agreed', { elementLabel: 'Agreed discount', ...percent }),
    hidden('Volume', { elementLabel: 'Quantity discount', ...percent }),
    shown('Standard', 'Standard discount', percent),
    shown('NetPrice', 'Net price', { ...money, allowOverride: true }),
    shown('Total', 'Total', { ...money, summarize: true }),
    shown('Margin', 'Margin', percent),
    shown('Profit', 'Profit', { ...money, summarize: true }),
    shown('Concession', 'Given away', {
      ...money,
      summarize: true,
      elementDescription: 'What the customer saves beyond the standard discount.',
    }),
    shown('Breaks', 'Quantity discounts'),
  ]);

  const header = { uniqueName: 'QuoteHeader', label: 'Quote header', formulaNature: 'quoteHeader' };
  await addLogic(context, 'F', header, [hidden('Inputs'), hidden('Figures')]);

  const approval = { uniqueName: 'QuoteApproval', label: 'Quote approval', workflowType: 'quote' };
  await addLogic(context, 'WF', approval, [
    hidden('Figures'),
    hidden('Analyst'),
    hidden('Manager'),
    hidden('Director'),
  ]);

  await addRow(context, quoteTypeTable(context), {
    uniqueName: DEFAULT_QUOTE_TYPE,
    label: 'Standard quote',
    formulaName: 'QuoteLine',
    headerFormulaName: header.uniqueName,
    workflowFormulaName: approval.uniqueName,
    configuration: {
      quantityInput: 'Quantity',
      priceResult: 'NetPrice',
      totalResult: 'Total',
      customerColumns: ['Quantity', 'NetPrice', 'Total'],
      customerFields: ['PaymentTerms', 'Total'],
      lostReasons: ['Price', 'Delivery time', 'Technical fit', 'Project cancelled', 'No answer'],
    },
  });

  await writeSetting(context, LETTERHEAD_SETTING, stringifyJson(LETTERHEAD));
}
