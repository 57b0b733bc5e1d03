import * as z from 'zod';
import { oneOf } from '../shapes/envelope.ts';
import { listOf, text } from '../shapes/tolerant.ts';
import { noParams, read } from './command.ts';

const choices = listOf(z.object({ name: z.string(), label: text }));

const quoteChoicesSchema = z.object({
  lineInputs: choices,
  lineResults: choices,
  headerInputs: choices,
  headerResults: choices,
  workflowLogics: choices,
});
export type QuoteChoices = z.output<typeof quoteChoicesSchema>;
export type Choice = QuoteChoices['lineInputs'][number];

export const quoteTypeCommands = {
  choices: read({
    name: 'pricedesk.quotetypechoices',
    summary:
      'The inputs and results that two logics give a quote, and the workflow logics for quotes',
    params: noParams,
    request: z.object({ data: z.object({ formulaName: text, headerFormulaName: text }) }),
    response: oneOf(quoteChoicesSchema),
    access: 'quotes.administer',
  }),
};
