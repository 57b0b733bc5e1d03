/** Which member table belongs to which kind of value. */
import { Decimal } from '../../protocol/decimal.ts';
import { EnumConstant, GroovyClass } from '../values/classes.ts';
import { isList } from '../values/collections.ts';
import { GroovyException } from '../values/exceptions.ts';
import type { GroovyObject, MemberTable, Value } from '../values/value.ts';
import { builders, characters } from './characters.ts';
import { closures } from './closures.ts';
import { ranges } from './collections.ts';
import { calendars, dateFormats, dates } from './dates.ts';
import { decimalFormats, formatSymbols } from './decimal-format.ts';
import { decimals } from './decimals.ts';
import { iterators } from './iterables.ts';
import { lists, sets } from './lists.ts';
import { mapEntries, maps } from './maps.ts';
import { doubles, wholeNumbers } from './numbers.ts';
import { booleans, classes, enumConstants, exceptions, objects } from './objects.ts';
import { matchers, patterns } from './regex.ts';
import { sortedMaps, sortedSets } from './sorted.ts';
import { optionals, streams } from './streams.ts';
import { strings } from './strings.ts';
import { formatters } from './time/formatters.ts';
import { TEMPORAL_KINDS, temporals } from './time/temporals.ts';
import { durations, numberedConstants, periods, units } from './time/units.ts';

const TABLES_BY_TYPE = new Map<string, MemberTable>([
  ...Object.entries({
    GString: strings,
    Character: characters,
    StringBuilder: builders,
    Pattern: patterns,
    Matcher: matchers,
    Long: wholeNumbers,
    Double: doubles,
    Float: doubles,
    Map: maps,
    TreeMap: sortedMaps,
    Entry: mapEntries,
    Set: sets,
    TreeSet: sortedSets,
    Range: ranges,
    Iterator: iterators,
    Stream: streams,
    Optional: optionals,
    Date: dates,
    Calendar: calendars,
    Period: periods,
    Duration: durations,
    DateTimeFormatter: formatters,
    Closure: closures,
  }),
  ...TEMPORAL_KINDS.map((kind) => [kind, temporals] as const),
]);

const ENUM_TABLES = new Map<string, MemberTable>(
  Object.entries({ Month: numberedConstants, DayOfWeek: numberedConstants, ChronoUnit: units }),
);

export const GDK_TABLES: readonly MemberTable[] = [
  ...TABLES_BY_TYPE.values(),
  ...ENUM_TABLES.values(),
  objects,
  booleans,
  classes,
  exceptions,
  decimals,
  lists,
  dateFormats,
  decimalFormats,
  formatSymbols,
];

function tableOfObject(object: GroovyObject): MemberTable | null {
  if (object instanceof EnumConstant) return ENUM_TABLES.get(object.typeName) ?? enumConstants;
  if (object instanceof GroovyException) return exceptions;
  return object instanceof GroovyClass ? classes : (TABLES_BY_TYPE.get(object.typeName) ?? null);
}

/** The table of a value's own type. Null when it has only what every object has. */
export function tableOf(value: Value): MemberTable | null {
  if (typeof value === 'string') return strings;
  if (typeof value === 'boolean') return booleans;
  if (typeof value !== 'object') return wholeNumbers;
  if (value === null) return null;
  if (value instanceof Decimal) return decimals;
  return isList(value) ? lists : (value.members ?? tableOfObject(value));
}
