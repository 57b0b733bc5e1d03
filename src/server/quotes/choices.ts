/** What the settings of a quote type can name. A header logic declares nothing until it runs, so a sample is priced. */
import type { Choice, QuoteChoices } from '../../protocol/commands/quote-types.ts';
import { allOf, anyOf, where } from '../../protocol/criteria.ts';
import { today } from '../../protocol/dates.ts';
import { shownValuesOf } from '../../protocol/documents/shown-values.ts';
import { toText } from '../../protocol/json.ts';
import { PRODUCTS } from '../../protocol/master-types.ts';
import type { Line } from '../../protocol/shapes/document.ts';
import { isShownInDocuments, type LogicElement } from '../../protocol/shapes/logic.ts';
import {
  quoteDraftSchema,
  quoteSchema,
  type QuoteDraft,
  type QuoteType,
} from '../../protocol/shapes/quote.ts';
import type { Context } from '../context.ts';
import { priceDocument } from '../documents/price.ts';
import { findLogic } from '../logics/find.ts';
import { logicTable } from '../logics/table.ts';
import { masterTable } from '../master-data/tables.ts';
import { findRows } from '../tables/read.ts';
import { quoteApprovable } from './approvable.ts';
import { pricingOf } from './price.ts';
import { freshDraftOf } from './save.ts';
import { quoteTable } from './table.ts';

type Logics = Pick<QuoteType, 'formulaName' | 'headerFormulaName'>;

/** A line of the latest quote has real inputs, with which the logics get to their end. */
async function sampleDraft(context: Context): Promise<QuoteDraft> {
  const hasLines = where.compare('numberOfLines', 'greaterThan', 0);
  const [latest] = await findRows(context, quoteTable(context), {
    criteria: hasLines,
    sortBy: ['-id'],
    limit: 1,
  });
  if (latest) {
    const draft = await freshDraftOf(context, latest.typedId);
    const lines = draft.lineItems.filter(({ folder }) => !folder).slice(0, 1);
    return { ...draft, lineItems: lines.map((line) => ({ ...line, parentId: null })) };
  }
  const products = await findRows(context, await masterTable(context, PRODUCTS), {
    criteria: allOf(),
    limit: 1,
  });
  return quoteDraftSchema.parse({ lineItems: products.map(({ sku }) => ({ sku })) });
}

function distinct(choices: readonly Choice[]): Choice[] {
  return [...new Map(choices.map(({ name, label }) => [name, { name, label }])).values()];
}

function inputsOf({ inputs }: Pick<Line, 'inputs'>): Choice[] {
  return distinct([...shownValuesOf({ inputs, outputs: [] }).values()]);
}

/** `elements` stand in for the results that the sample did not get to. */
function resultsOf(
  { outputs }: Pick<Line, 'outputs'>,
  elements: readonly LogicElement[],
): Choice[] {
  const calculated = shownValuesOf({ inputs: [], outputs });
  const unreached = elements
    .filter(({ elementName }) => !outputs.some(({ resultName }) => resultName === elementName))
    .map(({ elementName, elementLabel }) => ({ name: elementName, label: elementLabel }));
  return distinct([...calculated.values(), ...unreached]);
}

async function workflowLogics(context: Context): Promise<Choice[]> {
  const { workflowType } = quoteApprovable;
  const criteria = anyOf(
    where.equals('workflowType', workflowType),
    where.equals('uniqueName', workflowType),
  );
  const rows = await findRows(context, logicTable(context, 'WF'), {
    criteria,
    sortBy: ['uniqueName'],
  });
  return distinct(
    rows.map((row) => ({ name: toText(row.uniqueName), label: toText(row.label) || null })),
  );
}

export async function choicesFor(context: Context, logics: Logics): Promise<QuoteChoices> {
  const { formulaName, headerFormulaName } = logics;
  const pricing = await pricingOf(context, await sampleDraft(context));
  const sample = quoteSchema.parse(
    await priceDocument(context, {
      ...pricing,
      lineLogicName: formulaName,
      headerLogicName: headerFormulaName,
    }),
  );
  const [line = { inputs: [], outputs: [] }] = sample.lineItems;
  const logic = formulaName ? await findLogic(context, formulaName, today()) : null;
  const elements = logic?.elements.filter(isShownInDocuments) ?? [];

  return {
    lineInputs: inputsOf(line),
    lineResults: resultsOf(line, elements),
    headerInputs: inputsOf(sample),
    headerResults: resultsOf(
      sample,
      elements.filter(({ summarize }) => summarize),
    ),
    workflowLogics: await workflowLogics(context),
  };
}
