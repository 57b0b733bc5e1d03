import * as z from 'zod';
import { DEFAULT_QUOTE_SETTINGS, wholeQuoteSettingsSchema } from '../../protocol/shapes/quote.ts';
import { embeddedJson, withDefault } from '../../protocol/shapes/tolerant.ts';
import { configuredType } from '../parts/configured-type.ts';
import { nameText, optionalText } from '../parts/settings.ts';

export const quoteTypes = configuredType({
  kind: 'Quote type',
  folder: 'QuoteType',
  typeCode: 'QT',
  key: 'uniqueName',
  schema: z.object({
    uniqueName: nameText,
    label: optionalText,
    formulaName: optionalText,
    headerFormulaName: optionalText,
    workflowFormulaName: optionalText,
    configuration: withDefault(embeddedJson(wholeQuoteSettingsSchema), DEFAULT_QUOTE_SETTINGS),
  }),
});
