/** A grid's settings. Its items are data, and are not part of a project. */
import * as z from 'zod';
import { listConfigurationSchema } from '../../protocol/shapes/list.ts';
import { calendarDate, embeddedJson, orNull, withDefault } from '../../protocol/shapes/tolerant.ts';
import { configuredType } from '../parts/configured-type.ts';
import { nameText, optionalText } from '../parts/settings.ts';

export const priceGrids = configuredType({
  kind: 'Price grid',
  folder: 'PriceGrid',
  typeCode: 'PG',
  key: 'label',
  schema: z.object({
    label: nameText,
    description: optionalText,
    targetDate: orNull(calendarDate),
    errorMode: withDefault(z.string(), 'CONTINUE'),
    configuration: withDefault(
      embeddedJson(listConfigurationSchema),
      listConfigurationSchema.parse({}),
    ),
  }),
  state: /^(?:status|approvalState|priceGridType|calculation\w+|numberOf\w+|update(?:Date|dBy))$/,
});
