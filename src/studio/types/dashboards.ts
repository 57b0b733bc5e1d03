import * as z from 'zod';
import { wholeConfigurationSchema } from '../../protocol/shapes/dashboard.ts';
import { embeddedJson, flag, withDefault } from '../../protocol/shapes/tolerant.ts';
import { configuredType } from '../parts/configured-type.ts';
import { nameText, optionalText } from '../parts/settings.ts';

export const dashboards = configuredType({
  kind: 'Dashboard',
  folder: 'Dashboard',
  typeCode: 'DB',
  key: 'uniqueName',
  schema: z.object({
    uniqueName: nameText,
    label: optionalText,
    hide: flag,
    configuration: withDefault(embeddedJson(wholeConfigurationSchema), {
      formulaName: null,
      inputs: [],
    }),
  }),
});
