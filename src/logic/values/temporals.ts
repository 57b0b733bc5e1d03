/** The values of java.time. They are exact to the millisecond, and the only zone is UTC. */
import {
  DAY_MS,
  roundedDown,
  shifted,
  STEPS,
  stepsBetween,
  timeOf,
  type Step,
} from './calendar-math.ts';
import { Moment } from './dates.ts';
import { GroovyObject } from './value.ts';

export type TemporalKind =
  | 'YearMonth'
  | 'LocalDate'
  | 'LocalDateTime'
  | 'ZonedDateTime'
  | 'Instant';

function truncated(kind: TemporalKind, time: number): number {
  if (kind === 'LocalDate') return roundedDown(time, DAY_MS);
  const date = new Date(time);
  return kind === 'YearMonth' ? timeOf(date.getUTCFullYear(), date.getUTCMonth()) : time;
}

export class Temporal extends Moment {
  readonly typeName: TemporalKind;

  constructor(kind: TemporalKind, time: number) {
    super(truncated(kind, time));
    this.typeName = kind;
  }

  get hasTimeOfDay(): boolean {
    return this.typeName !== 'YearMonth' && this.typeName !== 'LocalDate';
  }

  get date(): Date {
    return new Date(this.time);
  }

  private get unit(): Step {
    if (this.hasTimeOfDay) return STEPS.SECONDS;
    return this.typeName === 'LocalDate' ? STEPS.DAYS : STEPS.MONTHS;
  }

  at(time: number): Temporal {
    return new Temporal(this.typeName, time);
  }

  override stepped(count: number): Temporal {
    return this.at(shifted(this.time, this.unit, count));
  }

  override stepsAfter(earlier: Moment): number {
    return stepsBetween(earlier.time, this.time, this.unit);
  }

  override toIsoText(): string {
    return this.typeName === 'YearMonth' ? this.toString() : super.toIsoText();
  }

  override toString(): string {
    const text = this.date.toISOString().replace(/(\.000)?Z$/, '');
    switch (this.typeName) {
      case 'YearMonth':
        return text.slice(0, 7);
      case 'LocalDate':
        return text.slice(0, 10);
      case 'LocalDateTime':
        return text.replace(/:00$/, '');
      case 'ZonedDateTime':
        return `${text.replace(/:00$/, '')}Z`;
      case 'Instant':
        return `${text}Z`;
    }
  }
}

/** An amount of time that can be added to a date. */
export abstract class Span extends GroovyObject {
  abstract addTo(moment: Moment, sign: 1 | -1): Moment;

  override equalityKey(): string {
    return this.toString();
  }
}

function isoParts(parts: Record<string, number>): string {
  return Object.entries(parts)
    .map(([letter, count]) => (count === 0 ? '' : `${count}${letter}`))
    .join('');
}

export class Period extends Span {
  readonly typeName = 'Period';
  readonly years: number;
  readonly months: number;
  readonly days: number;

  constructor(years: number, months: number, days: number) {
    super();
    this.years = years;
    this.months = months;
    this.days = days;
  }

  static between(start: Moment, end: Moment): Period {
    const months = stepsBetween(start.time, end.time, STEPS.MONTHS);
    const reached = shifted(start.time, STEPS.MONTHS, months);
    // Going back, Java counts from the day of the start even where the month is too short for it.
    const lostDays =
      months < 0 ? new Date(start.time).getUTCDate() - new Date(reached).getUTCDate() : 0;
    const days = end.day - Math.floor(reached / DAY_MS) - lostDays;
    return new Period((months / 12) | 0, (months % 12) | 0, days);
  }

  addTo(moment: Moment, sign: 1 | -1): Moment {
    const time = shifted(moment.time, STEPS.MONTHS, sign * (this.years * 12 + this.months));
    return moment.at(time + sign * this.days * DAY_MS);
  }

  override toString(): string {
    return `P${isoParts({ Y: this.years, M: this.months, D: this.days }) || '0D'}`;
  }
}

export class Duration extends Span {
  readonly typeName = 'Duration';
  readonly ms: number;

  constructor(ms: number) {
    super();
    this.ms = ms;
  }

  addTo(moment: Moment, sign: 1 | -1): Moment {
    return moment.at(moment.time + sign * this.ms);
  }

  override toString(): string {
    const { HOURS, MINUTES, SECONDS } = STEPS;
    const H = Math.trunc(this.ms / HOURS.ms);
    const M = Math.trunc((this.ms % HOURS.ms) / MINUTES.ms);
    return `PT${isoParts({ H, M, S: (this.ms % MINUTES.ms) / SECONDS.ms }) || '0S'}`;
  }
}
