import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import type { Json } from '../protocol/json.ts';
import { Status } from '../protocol/status.ts';

export type Problems = Record<string, string>;

interface RefusalDetails {
  status?: number;
  httpStatus?: 200 | 400 | 401 | 403 | 404 | 405 | 413 | 500 | 502;
  /** Messages by field name. */
  problems?: Problems;
  /** Sent in place of the message. */
  data?: Json;
}

/** A request that the server declines. Its message is written for the user and is sent to them. */
export class Refusal extends Error {
  override name = 'Refusal';
  readonly details: RefusalDetails;

  constructor(message: string, details: RefusalDetails = {}) {
    super(message);
    this.details = details;
  }
}

const PROBLEMS_IN_MESSAGE = 3;

export function invalid(problems: Problems): Refusal {
  const messages = Object.values(problems);
  const more = messages.length - PROBLEMS_IN_MESSAGE;
  const shown = messages.slice(0, PROBLEMS_IN_MESSAGE).join(' ');
  const message = more > 0 ? `${shown} And ${more} more.` : shown;
  return new Refusal(message, { status: Status.validationError, problems });
}

export function refuseIfAny(problems: Problems): void {
  if (Object.keys(problems).length > 0) throw invalid(problems);
}

export function staleVersion(noun: string): Refusal {
  return invalid({ version: `This ${noun} was changed by someone else after you opened it.` });
}

export function missing(what: string): Refusal {
  return new Refusal(`There is no ${what}.`);
}

export function forbidden(message: string): Refusal {
  return new Refusal(message, { httpStatus: 403 });
}

export function calculationFailed(message: string): Refusal {
  return new Refusal(message, { status: Status.calculationFailure });
}

/** PostgreSQL error codes that a request's own values or its timing cause. */
const BAD_VALUE_MESSAGES: ReadonlyMap<unknown, string> = new Map([
  ['22021', 'Text may not hold the NUL character.'],
  ['22P05', 'Text may not hold the NUL character.'],
  ['22P02', 'A value holds a broken Unicode character.'],
  ['22003', 'A number is out of range.'],
  ['2201B', 'The regular expression is not valid.'],
  ['23505', 'Two rows would have the same key.'],
  ['23503', 'What this belongs to has just been deleted.'],
  ['40P01', 'Someone else was changing the same rows. Nothing was stored; try again.'],
]);

/** The refusal that an error amounts to, or null if the caller did nothing wrong. */
export function asRefusal(error: unknown): Refusal | null {
  if (error instanceof Refusal) return error;
  const message = BAD_VALUE_MESSAGES.get(error instanceof Error && 'code' in error && error.code);
  return message ? invalid({ request: message }) : null;
}

/** Anything but a refusal is a fault of ours: it is logged, and its details stay private. */
export function toRefusal(error: unknown, log: Logger): Refusal {
  const refusal = asRefusal(error);
  if (refusal) return refusal;

  const reference = randomUUID().slice(0, 8);
  log.error({ err: error, reference }, 'Work failed');
  return new Refusal(`The server failed. Its log has the cause under ${reference}.`, {
    httpStatus: 500,
  });
}
