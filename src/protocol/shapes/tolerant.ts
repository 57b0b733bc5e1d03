/** Building blocks that accept each way in which a server may spell a value. */
import * as z from 'zod';
import { toCalendarDate, toDateTime } from '../dates.ts';
import type { Decimal } from '../decimal.ts';
import { isJson, isJsonObject, parseJson, toDecimal, type Json, type JsonObject } from '../json.ts';
import { parseTypedId } from '../typed-id.ts';

export const json = z.custom<Json>(isJson, 'Expected a JSON value');
export const jsonObject = z.custom<JsonObject>(isJsonObject, 'Expected an object');

/** A schema for a key that may be null or left out. */
type Absentable<Input, Output> = z.ZodPipe<
  z.ZodOptional<z.ZodNullable<z.ZodType<unknown, Input>>>,
  z.ZodType<Output>
>;

/** Absent means null. */
export function orNull<Output, Input>(
  schema: z.ZodType<Output, Input>,
): Absentable<Input, Output | null> {
  return withDefault<Output | null, Input>(schema, null);
}

/** Absent and null both mean `fallback`. */
export function withDefault<Output, Input>(
  schema: z.ZodType<Output, Input>,
  fallback: NoInfer<Output>,
): Absentable<Input, Output> {
  return schema.nullish().transform((value) => value ?? fallback);
}

/** Absent and null both mean an empty list. */
export function listOf<Output, Input>(
  member: z.ZodType<Output, Input>,
): Absentable<Input[], Output[]> {
  return z
    .array(member)
    .nullish()
    .transform((members) => members ?? []);
}

/** A value of another shape means `fallback`, and does not spoil the object that it is part of. */
export function lenient<Output>(
  schema: z.ZodType<Output>,
  fallback: Output,
): z.ZodPipe<z.ZodOptional<z.ZodUnknown>, z.ZodType<Output>> {
  return z
    .unknown()
    .optional()
    .transform((value) => schema.safeParse(value).data ?? fallback);
}

function converted<Input, Output>(
  expected: string,
  convert: (value: Input) => Output | null,
): z.ZodType<Output, Input> {
  return z.custom<Input>().transform((value, context) => {
    const result = convert(value);
    if (result !== null) return result;
    context.addIssue({ code: 'custom', message: `Expected ${expected}` });
    return z.NEVER;
  });
}

export const decimal = converted<Decimal | number | string, Decimal>('a number', toDecimal);

export const integer = converted<number | string, number>('a whole number', (value) => {
  const number = toDecimal(value);
  return number?.isInteger() && Number.isSafeInteger(number.toNumber()) ? number.toNumber() : null;
});

export const calendarDate = converted<string | number, string>(
  'a date like 2031-07-01',
  toCalendarDate,
);

export const dateTime = converted<string | number, string>('a date and time', toDateTime);

export const typedId = z
  .string()
  .refine((text) => parseTypedId(text) !== null, 'Expected a typed id like 12.P');

export const text = orNull(z.string());

export const boolean = z.union([z.boolean(), z.stringbool()]);

export const flag = withDefault(boolean, false);

/** A value that may also arrive as JSON inside a string. */
export function embeddedJson<Output, Input>(
  schema: z.ZodType<Output, Input>,
): z.ZodType<Output, Input | string> {
  return z.preprocess((value: Input | string, context): unknown => {
    if (typeof value !== 'string') return value;
    try {
      return parseJson(value);
    } catch {
      context.addIssue({ code: 'custom', message: 'Expected JSON' });
      return z.NEVER;
    }
  }, schema);
}
