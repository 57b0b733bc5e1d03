import { starterTemplate } from '../../files/documents/workbooks.ts';
import { commands } from '../../protocol/commands/index.ts';
import { standingOfQuote, viewOf } from '../../protocol/documents/view.ts';
import { stringifyJson, toText } from '../../protocol/json.ts';
import { LETTERHEAD_SETTING } from '../../protocol/shapes/letterhead.ts';
import { quoteSchema } from '../../protocol/shapes/quote.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { handle, NO_DATA } from '../http/handler.ts';
import { getQuote } from '../quotes/read.ts';
import { getQuoteType } from '../quotes/types.ts';
import { writeSetting } from '../settings/store.ts';
import { deleteTemplate, findTemplate, getTemplate, uploadTemplate } from './templates.ts';
import { workbookFile, workbookOf } from './workbooks.ts';

const { outputs } = commands;

export const outputHandlers = [
  handle(outputs.quoteWorkbook, async (context, { params }) => {
    const quote = quoteSchema.parse(await getQuote(context, params.quote));
    const { configuration } = await getQuoteType(context, quote.quoteType);
    const view = viewOf(quote, standingOfQuote(quote), params.audience ?? configuration);
    return { data: null, file: await workbookOf(context, 'Q', view) };
  }),

  handle(outputs.uploadTemplate, async (context, { params, request }) => {
    await uploadTemplate(context, params.type ?? 'Q', request, params.slotId);
    return NO_DATA;
  }),

  handle(outputs.template, async (context, { params }) => {
    const template = await findTemplate(context, params.type);
    return { data: [template ? { ...template, id: toText(template.id) } : {}] };
  }),

  handle(outputs.templateAddress, async (context, { params }) => {
    const id = idOf(await getTemplate(context, params.type));
    return { data: [{ url: `/${commands.files.downloadById.name}/${id}?output=file` }] };
  }),

  handle(outputs.deleteTemplate, async (context, { params }) => ({
    data: [await deleteTemplate(context, params.type)],
  })),

  handle(outputs.deleteQuoteTemplate, async (context, { params }) => ({
    data: [await deleteTemplate(context, params.type ?? 'Q')],
  })),

  handle(outputs.starterTemplate, async (context) => {
    const { configuration } = await getQuoteType(context, null);
    const bytes = starterTemplate('Quote', configuration);
    return { data: null, file: workbookFile('Quote template', bytes) };
  }),

  handle(outputs.setLetterhead, async (context, { body }) => {
    await writeSetting(context, LETTERHEAD_SETTING, stringifyJson(body.data));
    return NO_DATA;
  }),
];
