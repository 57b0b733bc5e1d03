import * as z from 'zod';
import { Limits } from '../limits.ts';
import { lineSchema } from '../shapes/document.ts';
import { manyOf, nothing, oneOf, oneOrNoneOf, pageOf } from '../shapes/envelope.ts';
import { quoteDraftSchema, quoteHeaderSchema, quoteSchema } from '../shapes/quote.ts';
import { deleteRequest, fetchRequest } from '../shapes/requests.ts';
import { elementTraceSchema } from '../shapes/results.ts';
import { listOf, orNull, text } from '../shapes/tolerant.ts';
import { workflowDetailsSchema } from '../shapes/workflow.ts';
import { action, noBody, noParams, read } from './command.ts';

/** Its unique name or its typed id. */
export const oneQuote = z.object({ quote: z.string().max(Limits.keyLength) });

const withQuote = z.object({ quote: quoteDraftSchema });
const longText = orNull(z.string().max(Limits.textLength));

const ofStored = { params: oneQuote, request: noBody, access: 'quotes.edit' } as const;
const ofDraft = {
  params: noParams,
  request: z.object({ data: withQuote }),
  response: oneOf(quoteSchema),
  access: 'quotes.edit',
} as const;

export const quoteCommands = {
  list: read({
    name: 'quotemanager.fetchlist',
    summary: 'The headers of quotes',
    params: noParams,
    request: fetchRequest,
    response: pageOf(quoteHeaderSchema),
    access: 'quotes.view',
  }),
  fetch: read({
    ...ofStored,
    name: 'quotemanager.fetch',
    summary: 'A quote with its lines, as it was saved',
    response: oneOf(quoteSchema),
    access: 'quotes.view',
  }),
  price: read({
    ...ofDraft,
    name: 'quotemanager.price',
    summary: 'Prices a quote, and stores nothing. An empty one gets its dates and header inputs',
  }),
  reprice: read({
    ...ofDraft,
    name: 'pricedesk.repricequote',
    summary: 'Prices a quote, and answers with only the lines whose fingerprint has changed',
    response: oneOf(
      quoteSchema.omit({ lineItems: true }).extend({ changedLines: listOf(lineSchema) }),
    ),
  }),
  addProducts: read({
    ...ofDraft,
    name: 'quotemanager.addproducts',
    summary: 'Adds a line for each known SKU and prices the quote, and stores nothing',
    request: z.object({
      data: withQuote.extend({
        skus: z.array(z.string().max(Limits.keyLength)).max(Limits.documentLines),
        /** The `lineId` of a folder. */
        parent: text,
      }),
    }),
  }),
  explainLine: read({
    ...ofDraft,
    name: 'pricedesk.explainquoteline',
    summary: 'Each step of the price of one line, with what it read',
    request: z.object({ data: withQuote.extend({ lineId: z.string() }) }),
    response: manyOf(elementTraceSchema),
    access: 'quotes.view',
  }),
  previewWorkflow: read({
    ...ofDraft,
    name: 'quotemanager.preview',
    summary: 'The workflow that a quote would get',
    response: oneOf(workflowDetailsSchema),
  }),
  save: action({
    ...ofDraft,
    name: 'quotemanager.save',
    summary: 'Prices a quote and stores it. With a unique name it replaces that draft',
  }),
  submit: action({
    ...ofDraft,
    name: 'quotemanager.submit',
    summary: 'Prices a quote, stores it and starts its workflow',
    request: z.object({ data: withQuote.extend({ submitReason: longText }) }),
  }),
  copy: action({
    ...ofStored,
    name: 'quotemanager.copy',
    summary: 'Copies a quote into a new draft that is priced for today',
    response: oneOf(quoteHeaderSchema),
  }),
  revise: action({
    ...ofStored,
    name: 'quotemanager.createnewrevision',
    summary: 'Starts the next revision of a quote that is no longer a draft',
    response: oneOf(quoteHeaderSchema),
  }),
  convert: action({
    ...ofStored,
    name: 'quotemanager.convert',
    summary: 'Makes an offer a deal, with a price record for each line',
    response: oneOrNoneOf(quoteHeaderSchema),
  }),
  revoke: action({
    ...ofStored,
    name: 'quotemanager.revoke',
    summary: 'Revokes a deal and its price records',
    response: nothing,
  }),
  undoRevoke: action({
    ...ofStored,
    name: 'quotemanager.undorevoke',
    summary: 'Makes a revoked deal count again',
    response: oneOrNoneOf(quoteHeaderSchema),
  }),
  changeStatus: action({
    ...ofStored,
    name: 'quotemanager.changestatus',
    summary: 'Marks an offer as lost, or a lost one as an offer again',
    request: z.object({ data: z.object({ targetStatus: z.enum(['LOST', 'OFFER']) }) }),
    response: oneOrNoneOf(quoteHeaderSchema),
  }),
  markLost: action({
    ...ofStored,
    name: 'clicmanager.setlostreason',
    summary: 'Marks an offer as lost, with a reason',
    request: z.object({
      data: z.object({
        lostReason: z.string().trim().min(1, 'Give a reason').max(Limits.keyLength),
        lostReasonComment: longText,
      }),
    }),
    response: oneOrNoneOf(quoteHeaderSchema),
  }),
  delete: action({
    name: 'delete/Q',
    summary: 'Deletes a draft',
    params: noParams,
    request: deleteRequest,
    response: nothing,
    access: 'quotes.edit',
  }),
};
