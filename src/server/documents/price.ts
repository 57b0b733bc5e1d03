/**
 * Prices a document from what was typed into it: the header logic's first phase, the lines, their
 * sums, and then the second phase. Nothing is stored, and no result that was sent is read.
 */
import { createHash } from 'node:crypto';
import { ownInputs, ownValues } from '../../protocol/documents/draft.ts';
import type { Placed } from '../../protocol/documents/tree.ts';
import { sameValue, type JsonObject } from '../../protocol/json.ts';
import { CUSTOMER_INPUT, type Draft } from '../../protocol/shapes/document.ts';
import type { Context } from '../context.ts';
import { getLogic } from '../logics/find.ts';
import { toTrace } from '../logics/results.ts';
import { inOneSeries } from '../logics/run.ts';
import { calculationFailed, missing } from '../refusal.ts';
import { arrange, type NamedLine } from './arrange.ts';
import { HeaderLogic } from './header-logic.ts';
import { customerIn, headerInputs, withFieldsOf, type Customer } from './header.ts';
import type { Resolved } from './input-values.ts';
import type { DocumentKind, FinishedLine, HeaderFields, Priced, PricedLine } from './model.ts';
import { withOutputs } from './outputs.ts';
import { prepareLines, type PreparedLine } from './prepare-lines.ts';
import { priceLines, runLines } from './price-lines.ts';
import { viewOf, type Viewed } from './view.ts';

export interface Pricing {
  kind: DocumentKind;
  lineLogicName: string | null;
  headerLogicName: string | null;
  fields: HeaderFields;
  /** What else logics see of the header, such as its status and its author. */
  facts: JsonObject;
  draft: Pick<Draft, 'inputs' | 'lineItems'>;
}

interface Prepared {
  headerLogic: HeaderLogic;
  customer: Customer;
  header: Resolved;
  lines: PreparedLine[];
}

const FINGERPRINT_LENGTH = 16;

function finished(line: PricedLine, headerLogic: HeaderLogic): FinishedLine {
  const whole = {
    ...line,
    outputs: withOutputs(line.outputs, headerLogic.outputsFor(line.lineId)),
  };
  const digest = createHash('sha256').update(JSON.stringify(whole)).digest('base64url');
  return { ...whole, fingerprint: digest.slice(0, FINGERPRINT_LENGTH) };
}

function headerOf({ facts, fields }: Pricing, { customerId, customerName }: Customer): JsonObject {
  return { ...facts, ...fields, customerId, customerName };
}

/** In the first phase a logic sees only what was typed. */
function unpriced({ inputs }: Pricing['draft'], placed: readonly Placed<NamedLine>[]): Viewed {
  const lineItems = placed.map(({ line }) => ({
    ...line,
    inputs: ownInputs(line.inputs),
    outputs: [],
  }));
  return { inputs: ownInputs(inputs), outputs: [], lineItems };
}

/** Everything up to the lines' own logics. With `only`, the other lines are left out after the first phase. */
async function prepare(context: Context, pricing: Pricing, only?: string): Promise<Prepared> {
  const { kind, headerLogicName, draft } = pricing;
  const { targetDate } = pricing.fields;
  const placed = arrange(draft.lineItems);
  const own = ownValues(draft.inputs);
  const chosen = await customerIn(context, own);

  const logic = headerLogicName ? await getLogic(context, headerLogicName, targetDate) : null;
  const headerLogic = new HeaderLogic(kind, logic);
  await headerLogic.run(context, {
    phase: 'pre',
    targetDate,
    inputs: own,
    view: () => viewOf(headerOf(pricing, chosen), unpriced(draft, placed)),
  });

  const header = headerInputs(headerLogic, own, chosen);
  const isSetByLogic = !sameValue(header.values[CUSTOMER_INPUT], own[CUSTOMER_INPUT]);
  const customer = isSetByLogic ? await customerIn(context, header.values) : chosen;
  const lines = await prepareLines(context, {
    placed:
      only === undefined
        ? placed
        : placed.filter(({ line }) => line.folder || line.lineId === only),
    logicName: pricing.lineLogicName,
    targetDate,
    headerValues: header.values,
    headerLogic,
  });
  return { headerLogic, customer, header, lines };
}

export function priceDocument(outer: Context, pricing: Pricing): Promise<Priced> {
  return inOneSeries(outer, async (context) => {
    const { headerLogic, customer, header, lines: prepared } = await prepare(context, pricing);
    const run = { targetDate: pricing.fields.targetDate, inputs: header.values };
    const { lines, totals } = await priceLines(context, prepared, run);
    const priced = { inputs: header.inputs, outputs: totals, lineItems: lines };
    await headerLogic.run(context, {
      ...run,
      phase: 'post',
      view: () => viewOf(headerOf(pricing, customer), priced),
    });

    // The second phase may have added inputs.
    const { inputs, problem } = headerInputs(
      headerLogic,
      ownValues(pricing.draft.inputs),
      customer,
    );
    return {
      ...withFieldsOf(headerLogic, pricing.fields),
      customerId: customer.customerId,
      customerName: customer.customerName,
      inputs,
      outputs: withOutputs(totals, headerLogic.outputsFor(null)),
      lineItems: lines.map((line) => finished(line, headerLogic)),
      failure: customer.problem ?? problem ?? headerLogic.failure,
      serverMessages: [...headerLogic.warnings],
    };
  });
}

/** The trace of one line's logic. */
export function explainLine(
  outer: Context,
  pricing: Pricing,
  lineId: string,
): Promise<JsonObject[]> {
  return inOneSeries(outer, async (context) => {
    const { header, lines } = await prepare(context, pricing, lineId);
    const wanted = lines.find(({ line }) => line.lineId === lineId && !line.folder);
    if (!wanted) throw missing(`line "${lineId}" with a product`);
    const run = { targetDate: pricing.fields.targetDate, inputs: header.values, trace: true };
    const outcome = (await runLines(context, [wanted], run)).get(wanted);
    if (!outcome) throw calculationFailed(wanted.line.failure ?? 'The line has no logic.');
    return toTrace(wanted.logic?.elements ?? [], outcome);
  });
}
