/** What reads across lists: summaries, comparisons, workbooks and a product's prices. */
import * as z from 'zod';
import { Limits } from '../limits.ts';
import { PRICE_GRIDS, PRICE_LISTS, SIMULATIONS, type ListType } from '../list-types.ts';
import { comparisonCountsSchema } from '../shapes/comparison.ts';
import { manyOf, nothing, oneOf, pageOf } from '../shapes/envelope.ts';
import { listItemSchema } from '../shapes/list.ts';
import { fetchRequest } from '../shapes/requests.ts';
import { rowSchema } from '../shapes/rows.ts';
import { summaryQuerySchema, summaryRowSchema } from '../shapes/summary.ts';
import { typedId } from '../shapes/tolerant.ts';
import { download, idSegment, noBody, noParams, read } from './command.ts';

const listIds = z
  .array(idSegment)
  .min(1, 'Name at least one list')
  .max(Limits.listsAtOnce, `Name at most ${Limits.listsAtOnce} lists`);

// oxlint-disable-next-line typescript/explicit-function-return-type -- the declarations are the type
function reportCommands({ code, noun, manager, view }: ListType) {
  return {
    summarize: read({
      name: `${manager}.summarize`,
      summary: `Sums and averages over the items of some ${noun}s, by group and in total`,
      params: noParams,
      request: z.object({ data: z.object({ query: summaryQuerySchema }) }),
      response: manyOf(summaryRowSchema),
      access: view,
    }),
    workbook: download({
      name: code === 'PG' ? `pricedesk.fetchxls/${code}` : `${manager}.fetchxls`,
      summary: `An Excel workbook with a sheet for each ${noun}`,
      params: z.object({ listIds }),
      request: noBody,
      response: nothing,
      access: view,
    }),
  };
}

export const priceListReportCommands = reportCommands(PRICE_LISTS);
export const priceGridReportCommands = reportCommands(PRICE_GRIDS);
export const simulationReportCommands = reportCommands(SIMULATIONS);

export function reportsOf({ code }: ListType): ReturnType<typeof reportCommands> {
  return {
    PL: priceListReportCommands,
    PG: priceGridReportCommands,
    SIM: simulationReportCommands,
  }[code];
}

/** Each list needs the permission of its own type. */
const ofTwoLists = {
  params: z.object({ first: typedId, second: typedId }),
  access: 'signedIn',
} as const;

export const listReportCommands = {
  pricesOfProduct: read({
    name: 'pricelistmanager.fetchforsku',
    summary: "A product's items in all price lists, or in one",
    params: z.object({ sku: z.string(), listId: idSegment.optional() }),
    request: fetchRequest,
    response: pageOf(listItemSchema),
    access: 'priceLists.view',
  }),
  compare: read({
    ...ofTwoLists,
    name: 'pricedesk.compare',
    summary: 'The prices of two lists side by side, matched by SKU and second key',
    request: fetchRequest,
    response: pageOf(rowSchema),
  }),
  countDifferences: read({
    ...ofTwoLists,
    name: 'pricedesk.comparecounts',
    summary: 'How many prices of the second list are higher, lower or the same as in the first',
    request: noBody,
    response: oneOf(comparisonCountsSchema),
  }),
};
