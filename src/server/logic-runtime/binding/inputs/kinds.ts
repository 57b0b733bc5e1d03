/** The types of input, and how a logic receives the value of each. */
import {
  display,
  fromJson,
  GroovyMap,
  isCollection,
  isNumber,
  toBigDecimal,
  toJson,
  toList,
  type Value,
} from '../../../../logic/index.ts';
import { toCalendarDate, toDateTime } from '../../../../protocol/dates.ts';
import type { Decimal } from '../../../../protocol/decimal.ts';
import { toDecimal } from '../../../../protocol/json.ts';
import { filterFromMap } from '../filters.ts';
import { readTiers } from './tiers.ts';

export interface InputKind {
  type: string;
  /** What the value must be, for the message when it is not. */
  expected: string;
  /** Undefined for a value that is not of this kind. */
  read: (given: Value) => Value | undefined;
  url?: string;
  dataType?: string;
}

function readNumber(given: Value): Decimal | undefined {
  if (isNumber(given)) return toBigDecimal(given);
  return (typeof given === 'string' && toDecimal(given)) || undefined;
}

function readInteger(given: Value): Value | undefined {
  const number = readNumber(given);
  const isWhole = number?.isInteger() && Number.isSafeInteger(number.toNumber());
  return isWhole ? fromJson(number?.toNumber()) : undefined;
}

function readBoolean(given: Value): Value | undefined {
  return [true, false].find((flag) => display(given) === String(flag));
}

function readDate(given: Value): Value | undefined {
  return toCalendarDate(toJson(given)) ?? undefined;
}

function readDateRange(given: Value): Value | undefined {
  if (!isCollection(given)) return undefined;
  const days = toList(given).map((day) => (day === null ? null : readDate(day)));
  const [start, end] = days;
  if (days.length !== 2 || start === undefined || end === undefined) return undefined;
  return start && end && display(start) > display(end) ? undefined : [start, end];
}

function readTime(given: Value): Value | undefined {
  return /^([01]\d|2[0-3]):[0-5]\d$/.test(display(given)) ? given : undefined;
}

function readMap(given: Value): Value | undefined {
  return given instanceof GroovyMap ? given : undefined;
}

function readRows(given: Value): Value | undefined {
  return isCollection(given) && toList(given).every(readMap) ? given : undefined;
}

function asGiven(type: string, url?: string): InputKind {
  return { type, expected: 'a value', read: (given) => given, url };
}

function asMap(type: string): InputKind {
  return { type, expected: 'a map', read: readMap };
}

function asFilter(type: string): InputKind {
  const read = (given: Value): Value | undefined =>
    given instanceof GroovyMap ? filterFromMap(given) : undefined;
  return { type, expected: 'a filter', read };
}

/** By the name that follows `create` in the factory's method. */
export const KINDS = {
  UserEntry: { type: 'USERENTRY', expected: 'a number', read: readNumber, dataType: 'float' },
  IntegerUserEntry: { type: 'INTEGERUSERENTRY', expected: 'a whole number', read: readInteger },
  BooleanUserEntry: { type: 'BOOLEANUSERENTRY', expected: 'true or false', read: readBoolean },
  StringUserEntry: asGiven('STRINGUSERENTRY'),
  TextUserEntry: asGiven('TEXTUSERENTRY'),
  DateUserEntry: { type: 'DATEUSERENTRY', expected: 'a date', read: readDate, dataType: 'date' },
  DateRangeUserEntry: {
    type: 'DATERANGE',
    expected: 'a start and an end, in that order',
    read: readDateRange,
  },
  TimeUserEntry: { type: 'TIMEUSERENTRY', expected: 'a time like 23:59', read: readTime },
  DateTimeUserEntry: {
    type: 'DATETIMEUSERENTRY',
    expected: 'a date and time',
    read: (given) => toDateTime(toJson(given)) ?? undefined,
  },
  OptionEntry: asGiven('OPTION'),
  RadioEntry: asGiven('RADIO'),
  OptionsEntry: { type: 'OPTIONS', expected: 'a list', read: (given) => [given].flat() },
  VLookup: asGiven('LOOKUP'),
  AnyUser: asGiven('ANYUSER'),
  ProductEntry: asGiven('PRODUCT', '/fetch/P/'),
  CustomerEntry: asGiven('CUSTOMER', '/fetch/C/'),
  ProductGroupEntry: asMap('PRODUCTGROUP'),
  CustomerGroupEntry: asMap('CUSTOMERGROUP'),
  FilterBuilder: asFilter('FILTERBUILDER'),
  DmFilter: asGiven('DMDIMFILTER'),
  DmFilterBuilder: asFilter('DMFILTERBUILDER'),
  MultiTierEntryInputBuilder: {
    type: 'MULTITIERENTRY',
    expected: 'a map from thresholds to numbers',
    read: readTiers,
  },
  InputMatrix: { type: 'INPUTMATRIX', expected: 'a list of rows', read: readRows },
  ParsableInputFile: asMap('PARSABLEINPUTFILE'),
  HiddenEntry: asGiven('HIDDEN'),
  ConfiguratorInputBuilder: asMap('CONFIGURATOR'),
  InlineConfigurator: asMap('INLINECONFIGURATOR'),
  RowLayout: asGiven('ROW'),
  CollapseLayout: asGiven('COLLAPSE'),
} satisfies Record<string, InputKind>;

/** A type that Pricedesk does not know is still declared, and is typed as text. */
export function kindOfType(type: string): InputKind {
  return Object.values<InputKind>(KINDS).find((kind) => kind.type === type) ?? asGiven(type);
}
