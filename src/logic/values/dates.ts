import { illegalArgument } from '../errors.ts';
import { DAY_MS } from './calendar-math.ts';
import { formatDate } from './date-patterns.ts';
import { GroovyObject } from './value.ts';

const EARLIEST_MS = Date.parse('0001-01-01T00:00:00Z');
const LATEST_MS = Date.parse('9999-12-31T23:59:59.999Z');

/** What all kinds of date share: an instant, always read in UTC. */
export abstract class Moment extends GroovyObject {
  /** Java lets 31 February stand until it is read, so that the day can still be set first. */
  overflowDays = 0;
  private epochMs = 0;

  constructor(time: number) {
    super();
    this.time = time;
  }

  get time(): number {
    if (this.overflowDays > 0) this.time = this.epochMs + this.overflowDays * DAY_MS;
    return this.epochMs;
  }

  set time(time: number) {
    if (!(time >= EARLIEST_MS && time <= LATEST_MS)) {
      throw illegalArgument('A date must lie in the years 1 to 9999.');
    }
    this.epochMs = time;
    this.overflowDays = 0;
  }

  /** Whole days since 1970. */
  get day(): number {
    return Math.floor(this.time / DAY_MS);
  }

  /** Another of the same kind. */
  abstract at(time: number): Moment;

  /** What `+` gives with a whole number. */
  stepped(count: number): Moment {
    return this.at(this.time + count * DAY_MS);
  }

  /** What `-` gives with another date. */
  stepsAfter(earlier: Moment): number {
    return this.day - earlier.day;
  }

  /** A calendar date, with the time of day only if there is one. */
  toIsoText(): string {
    const text = new Date(this.time).toISOString();
    return text.slice(0, this.time % DAY_MS === 0 ? 10 : 19);
  }

  override equalityKey(): string {
    return String(this.time);
  }

  override toString(): string {
    return formatDate(this.time, 'EEE MMM dd HH:mm:ss z yyyy');
  }
}

export class GroovyDate extends Moment {
  readonly typeName = 'Date';

  /** From a calendar date such as `2031-07-01`. */
  static onDay(calendarDate: string): GroovyDate {
    return new GroovyDate(Date.parse(`${calendarDate}T00:00:00Z`));
  }

  at(time: number): GroovyDate {
    return new GroovyDate(time);
  }
}

export class Calendar extends Moment {
  readonly typeName = 'Calendar';

  at(time: number): Calendar {
    return new Calendar(time);
  }
}
