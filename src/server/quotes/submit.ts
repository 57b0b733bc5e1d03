import { today } from '../../protocol/dates.ts';
import { obstaclesOf } from '../../protocol/documents/obstacles.ts';
import type { JsonObject } from '../../protocol/json.ts';
import type { QuoteDraft } from '../../protocol/shapes/quote.ts';
import { inTransaction, type Context } from '../context.ts';
import { now } from '../db/database.ts';
import type { Storable } from '../documents/store.ts';
import { viewOf } from '../documents/view.ts';
import { invalid, refuseIfAny } from '../refusal.ts';
import { planSteps } from '../workflows/plan.ts';
import { previewWorkflow, type WorkflowPreview } from '../workflows/preview.ts';
import { startWorkflows } from '../workflows/start.ts';
import { quoteApprovable, toWorkflowQuote } from './approvable.ts';
import { describeQuote, priceQuote, type PricedQuote } from './price.ts';
import { getQuoteHeader } from './read.ts';
import { describeStored, storeQuote } from './save.ts';
import { QUOTES } from './table.ts';

const MAX_PROBLEMS = 100;

function refuseObstacles(document: Storable): void {
  const obstacles = obstaclesOf(document).slice(0, MAX_PROBLEMS);
  const problems = obstacles.map(
    ({ message }, index) => [`obstacle${index + 1}`, message] as const,
  );
  refuseIfAny(Object.fromEntries(problems));
  if (document.expiryDate < today()) {
    throw invalid({
      expiryDate: `The quote expired on ${document.expiryDate}. Give it a later date.`,
    });
  }
}

function stateOf(priced: PricedQuote): JsonObject {
  return viewOf(describeQuote(priced), priced.document);
}

function keyFigures({ outputs, lineItems, numberOfLines, expiryDate }: Storable): JsonObject[] {
  const alertCount = lineItems.filter(
    (line) => !line.folder && line.outputs.some(({ alertType }) => alertType),
  ).length;
  const count = { formatType: 'INTEGER' };
  const alerts = { resultName: 'alertCount', resultLabel: 'Lines with alerts', result: alertCount };
  return [
    ...outputs.filter(({ resultType }) => resultType === 'SIMPLE'),
    { resultName: 'numberOfLines', resultLabel: 'Lines', result: numberOfLines, ...count },
    ...(alertCount > 0 ? [{ ...alerts, ...count }] : []),
    {
      resultName: 'expiryDate',
      resultLabel: 'Valid until',
      result: expiryDate,
      formatType: 'DATE',
    },
  ];
}

export async function previewQuote(context: Context, draft: QuoteDraft): Promise<WorkflowPreview> {
  const priced = await priceQuote(context, draft);
  const typedId = priced.stored?.typedId ?? `null.${QUOTES.typeCode}`;
  const item = toWorkflowQuote(stateOf(priced));
  return previewWorkflow(context, quoteApprovable, typedId, item, priced.type.workflowFormulaName);
}

/** Prices, stores and submits, all or nothing. With no approval step the quote is an offer at once. */
export async function submitQuote(
  outer: Context,
  draft: QuoteDraft,
  reason: string | null,
): Promise<JsonObject> {
  const priced = await priceQuote(outer, draft);
  const { document, type } = priced;
  refuseObstacles(document);
  const state = stateOf(priced);
  const { workflowType } = quoteApprovable;
  const [plan] = await planSteps(
    outer,
    workflowType,
    [state],
    toWorkflowQuote,
    type.workflowFormulaName,
  );

  return inTransaction(outer, async (context) => {
    const id = await storeQuote(context, priced);
    await context.db
      .updateTable('documents')
      .set({
        workflow_status: 'SUBMITTED',
        submitted_by: context.user.id,
        submitted_at: now,
        decided_by: null,
        decided_at: null,
      })
      .where('id', '=', id)
      .execute();
    const { typedId, uniqueName, prevRev } = await getQuoteHeader(
      context,
      `${id}.${QUOTES.typeCode}`,
    );
    const predecessor = prevRev ? await getQuoteHeader(context, prevRev) : null;
    const submission = {
      typedId,
      uniqueName,
      label: [uniqueName, document.label, document.customerName].filter(Boolean).join(' · '),
      parent: null,
      reason,
      keyFigures: keyFigures(document),
      state: { ...state, typedId, uniqueName },
      predecessorTypedId: predecessor?.typedId,
      steps: plan?.steps ?? [],
    };
    await startWorkflows(context, quoteApprovable, [submission]);
    return describeStored(context, id, priced);
  });
}
