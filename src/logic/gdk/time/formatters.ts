/** DateTimeFormatter, and the ISO text that java.time reads without one. */
import { ScriptError } from '../../errors.ts';
import { GroovyClass } from '../../values/classes.ts';
import { parseDate } from '../../values/date-parsing.ts';
import { formatDate, piecesOf } from '../../values/date-patterns.ts';
import { Members } from '../../values/members.ts';
import { ANY, instanceOf, optional, TEXT } from '../../values/params.ts';
import { Temporal, type TemporalKind } from '../../values/temporals.ts';
import { GroovyObject } from '../../values/value.ts';
import { LOCALE, ZONE } from '../locales.ts';

const ISO_FORMS: Record<TemporalKind, RegExp> = {
  YearMonth: /^\d{4}-\d\d$/,
  LocalDate: /^\d{4}-\d\d-\d\d$/,
  LocalDateTime: /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d{1,9})?)?$/,
  ZonedDateTime: /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d{1,9})?)?Z$/,
  Instant: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{1,9})?Z$/,
};
const TIME_LETTERS = /[aHhkKmsS]/;

export function parseIso(kind: TemporalKind, text: string): Temporal {
  const time = ISO_FORMS[kind].test(text) ? Date.parse(text.replace(/(T[^Z]*)$/, '$1Z')) : NaN;
  // JavaScript would take 30 February for a day in March.
  const isReal = !Number.isNaN(time) && new Date(time).toISOString().startsWith(text.slice(0, 10));
  if (isReal) return new Temporal(kind, time);
  throw new ScriptError('DateTimeParseException', `"${text}" is not a ${kind} in ISO form.`);
}

export class DateTimeFormatter extends GroovyObject {
  readonly typeName = 'DateTimeFormatter';
  private readonly pattern: string;
  /** Set for a formatter that reads every ISO form of a kind. */
  private readonly isoKind: TemporalKind | null;

  constructor(pattern: string, isoKind: TemporalKind | null = null) {
    super();
    this.pattern = pattern;
    this.isoKind = isoKind;
  }

  format({ time, typeName, hasTimeOfDay }: Temporal): string {
    if (
      !hasTimeOfDay &&
      piecesOf(this.pattern).some(({ letter }) => TIME_LETTERS.test(letter ?? ''))
    ) {
      const message = `A ${typeName} has no time of day for the pattern ${this.pattern}.`;
      throw new ScriptError('UnsupportedTemporalTypeException', message);
    }
    return formatDate(time, this.pattern, true);
  }

  parse(kind: TemporalKind, text: string): Temporal {
    const { isoKind, pattern } = this;
    return new Temporal(
      kind,
      isoKind ? parseIso(isoKind, text).time : parseDate(pattern, text, 'modern'),
    );
  }
}

export const TEMPORAL = instanceOf('Temporal', Temporal);
export const FORMATTER = instanceOf('DateTimeFormatter', DateTimeFormatter);

export const formatters = new Members(FORMATTER);

formatters.method('format', [TEMPORAL], (formatter, temporal) => formatter.format(temporal));
formatters.method('withZone', [ZONE], (formatter) => formatter);

const statics = new Members(ANY);

statics.method(
  'ofPattern',
  [TEXT, optional(LOCALE)],
  (_, pattern) => new DateTimeFormatter(pattern),
);

const ISO_DATE = new DateTimeFormatter('yyyy-MM-dd', 'LocalDate');
const ISO_DATE_TIME = new DateTimeFormatter("yyyy-MM-dd'T'HH:mm:ss", 'LocalDateTime');

export const formatterClass = new GroovyClass('DateTimeFormatter', {
  members: statics,
  constants: Object.entries({
    ISO_DATE,
    ISO_DATE_TIME,
    ISO_LOCAL_DATE: ISO_DATE,
    ISO_LOCAL_DATE_TIME: ISO_DATE_TIME,
    BASIC_ISO_DATE: new DateTimeFormatter('yyyyMMdd'),
  }),
});
