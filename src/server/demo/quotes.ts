/** A salesperson's quotes, one or more in every state. */
import { draftOf } from '../../protocol/documents/draft.ts';
import { toText } from '../../protocol/json.ts';
import { quoteSchema, type QuoteDraft } from '../../protocol/shapes/quote.ts';
import type { Context } from '../context.ts';
import { convertQuote, loseQuote, revokeQuote } from '../quotes/outcomes.ts';
import { getQuote } from '../quotes/read.ts';
import { reviseQuote } from '../quotes/revisions.ts';
import { saveQuote } from '../quotes/save.ts';
import { submitQuote } from '../quotes/submit.ts';
import { decideOn } from './decisions.ts';
import type { People } from './people.ts';
import { discountOf, drafted, type Order } from './quote-drafts.ts';

const SPARES: Order = { 'SE-1004': 24, 'SE-1017': 12, 'FL-1002': 6, 'FT-1011': 40 };
const SENSORS: Order = { 'SN-1003': 4, 'SN-1021': 2 };
const VALVES: Order = { 'VA-1005': 12, 'VA-1012': 8, 'AC-1007': 4 };
const PUMP_SETS: Order = { 'PU-1001': 10, 'PU-1014': 6, 'DR-1003': 10, 'DR-1020': 6 };

async function storedDraft(context: Context, name: string): Promise<QuoteDraft> {
  const quote = quoteSchema.parse(await getQuote(context, name));
  return { ...draftOf(quote), quoteType: quote.quoteType };
}

function withDiscount(draft: QuoteDraft, discount: string): QuoteDraft {
  const lineItems = draft.lineItems.map((line) =>
    line.folder ? { ...line, inputs: discountOf(discount) } : line,
  );
  return { ...draft, lineItems };
}

export async function installQuotes(context: Context, people: People): Promise<void> {
  const sales = { ...context, user: people.sales };
  const manager = { ...context, user: people.manager };

  async function submit(draft: QuoteDraft, reason: string | null = null): Promise<string> {
    return toText((await submitQuote(sales, draft, reason)).typedId);
  }
  function offer(label: string, customer: string, age: number, order: Order): Promise<string> {
    return submit(drafted({ label, customer, age, folders: { '': order } }));
  }

  await convertQuote(sales, await offer('Spare parts, first quarter', 'C-10001', 26, SPARES));
  const withdrawnOrder = await offer('Level sensors', 'C-10012', 24, SENSORS);
  await convertQuote(sales, withdrawnOrder);
  await revokeQuote(sales, withdrawnOrder);
  await loseQuote(sales, await offer('Seals and filters', 'C-10023', 21, SPARES), {
    lostReason: 'Delivery time',
    lostReasonComment: 'A local dealer had them in stock.',
  });
  await offer('Sensors for the dosing line', 'C-10008', 27, SENSORS);

  const first = await offer('Service kit', 'C-10005', 14, SPARES);
  const revision = await storedDraft(sales, (await reviseQuote(sales, first)).typedId);
  await submit({
    ...revision,
    label: 'Service kit, without fittings',
    lineItems: revision.lineItems.slice(0, -1),
  });

  const retrofit = { label: 'Valve retrofit', customer: 'C-10017', folders: { Valves: VALVES } };
  const denied = await submit(drafted({ ...retrofit, age: 6, discount: '0.12' }));
  await decideOn(manager, denied, 'DENIED', 'Twelve per cent is too much for this volume.');

  const folders = { 'Pump sets': PUMP_SETS, Valves: VALVES, Spares: SPARES };
  const station = { label: 'Pumping station north', customer: 'C-10006', age: 3, folders };
  const tender = await submit(drafted({ ...station, discount: '0.14' }), 'A public tender.');
  await decideOn(manager, tender, 'DENIED', 'Stay under ten per cent.');
  await submit(
    withDiscount(await storedDraft(sales, tender), '0.08'),
    'A public tender with three bidders.',
  );

  const line = { 'Cleaning circuit': VALVES, Instruments: SENSORS };
  await saveQuote(
    sales,
    drafted({ label: 'New filling line', customer: 'C-10003', age: 0, folders: line }),
  );
}
