import { toDateTime } from '../../protocol/dates.ts';
import { Decimal } from '../../protocol/decimal.ts';
import { parseJson } from '../../protocol/json.ts';

const Oid = { bigint: 20, date: 1082, timestamptz: 1184, numeric: 1700, jsonb: 3802 } as const;

/** Both drivers use these, so that no value passes through a float or a local time zone. */
export const TYPE_PARSERS: Readonly<Record<number, (text: string) => unknown>> = {
  [Oid.bigint]: Number,
  [Oid.date]: (text) => text,
  [Oid.timestamptz]: (text) => toDateTime(text.replace(/[+-]\d\d$/, '$&:00')),
  [Oid.numeric]: (text) => Decimal.from(text),
  [Oid.jsonb]: parseJson,
};
