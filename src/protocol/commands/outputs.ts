/** What is made of a document for its customer: workbooks, their templates, and the letterhead. */
import * as z from 'zod';
import { nothing, oneOf, oneOrNoneOf } from '../shapes/envelope.ts';
import { letterheadSchema } from '../shapes/letterhead.ts';
import { dateTime, integer, orNull, text } from '../shapes/tolerant.ts';
import { action, download, idSegment, noBody, noParams, read, upload } from './command.ts';
import { oneQuote } from './quotes.ts';

const type = z.enum(['Q'], 'Only quotes (Q) have a template');
export type TemplateTypeCode = z.output<typeof type>;

const ofType = { params: z.object({ type }), request: noBody } as const;

const templateSchema = z.object({
  /** Null where there is no template. */
  id: orNull(integer),
  /** Only Pricedesk sends the rest. */
  fileName: text,
  length: orNull(integer),
  createDate: orNull(dateTime),
  createdByName: text,
});
export type Template = z.output<typeof templateSchema>;

export const outputCommands = {
  quoteWorkbook: download({
    name: 'quotemanager.fetchxls',
    summary: "A quote as the customer's workbook, or as the internal one with every column",
    params: oneQuote.extend({ audience: z.literal('internal').optional() }),
    request: noBody,
    response: nothing,
    access: 'quotes.view',
  }),
  uploadTemplate: upload({
    name: 'priceshopmanager.uploadtemplate',
    summary: 'Replaces the Excel template of a type of document, by default that of quotes',
    params: z.object({ type: type.optional(), slotId: idSegment.optional() }),
    request: noBody,
    response: nothing,
    access: 'quotes.administer',
  }),
  template: read({
    ...ofType,
    name: 'configurationmanager.checktemplatepresent',
    summary: 'Whether a type of document has an Excel template',
    response: oneOrNoneOf(templateSchema),
    access: 'type.view',
  }),
  templateAddress: read({
    ...ofType,
    name: 'configurationmanager.gettemplatedownloadurl',
    summary: 'Where the Excel template can be downloaded',
    response: oneOf(z.object({ url: z.string() })),
    access: 'type.view',
  }),
  deleteTemplate: action({
    ...ofType,
    name: 'configurationmanager.deletetemplate',
    summary: 'Deletes the Excel template',
    response: nothing,
    access: 'quotes.administer',
  }),
  deleteQuoteTemplate: action({
    name: 'configurationmanager.deletepstemplate',
    summary: 'Another name for `deletetemplate`',
    params: z.object({ type: type.optional() }),
    request: noBody,
    response: nothing,
    access: 'quotes.administer',
  }),
  starterTemplate: download({
    ...ofType,
    name: 'pricedesk.startertemplate',
    summary: 'An Excel template to start from, which lists the placeholders',
    response: nothing,
    access: 'type.view',
  }),
  setLetterhead: action({
    name: 'pricedesk.setletterhead',
    summary: 'Stores the sender that printed documents and workbooks name',
    params: noParams,
    request: z.object({ data: letterheadSchema }),
    response: nothing,
    access: 'quotes.administer',
  }),
};
