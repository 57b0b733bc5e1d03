import * as z from 'zod';
import { fieldSetSettingsSchema } from '../../protocol/shapes/field-set.ts';
import { withDefault } from '../../protocol/shapes/tolerant.ts';
import { configuredType } from '../parts/configured-type.ts';
import { nameText } from '../parts/settings.ts';

export const fieldSets = configuredType({
  kind: 'Field set',
  folder: 'CalculatedFieldSet',
  typeCode: 'CFS',
  key: 'label',
  schema: fieldSetSettingsSchema.extend({
    label: nameText,
    errorMode: withDefault(z.string(), 'CONTINUE'),
  }),
  state: /^(?:status|lastResult|calculation\w+|numberOf\w+)$/,
});
