import type { Json } from '../protocol/json.ts';

/** Every error that the client raises. */
export class PricedeskError extends Error {
  override name = 'PricedeskError';
}

/** The call was not sent, because its options, path or body cannot go on the wire. */
export class InvalidCallError extends PricedeskError {
  override name = 'InvalidCallError';
}

export class NetworkError extends PricedeskError {
  override name = 'NetworkError';
}

export class TimeoutError extends PricedeskError {
  override name = 'TimeoutError';
}

export class CancelledError extends PricedeskError {
  override name = 'CancelledError';
}

/** A web page came instead of JSON, usually from a proxy or a sign-on portal. */
export class HtmlPageError extends PricedeskError {
  override name = 'HtmlPageError';
  readonly httpStatus: number;

  constructor(message: string, httpStatus: number) {
    super(message);
    this.httpStatus = httpStatus;
  }
}

/** The answer does not have the shape that the command declares. */
export class MalformedResponseError extends PricedeskError {
  override name = 'MalformedResponseError';
  readonly command: string;
  /** Such as `response.data.0.sku`. Null when the answer as a whole is at fault. */
  readonly field: string | null;

  constructor(command: string, field: string | null, problem: string) {
    super(`The answer to ${command} is malformed${field ? ` at ${field}` : ''}: ${problem}.`);
    this.command = command;
    this.field = field;
  }
}

export interface Refusal {
  message: string;
  status: number;
  httpStatus: number;
  data: Json;
  fieldErrors: Record<string, string>;
}

/** The server refused the call. */
export class ApiError extends PricedeskError {
  override name = 'ApiError';
  /** `response.status`. Without an envelope it is -7 under HTTP 401, and otherwise -90. */
  readonly status: number;
  readonly httpStatus: number;
  readonly data: Json;
  readonly fieldErrors: Record<string, string>;

  constructor(refusal: Refusal) {
    super(refusal.message);
    this.status = refusal.status;
    this.httpStatus = refusal.httpStatus;
    this.data = refusal.data;
    this.fieldErrors = refusal.fieldErrors;
  }
}

export class CommandFailedError extends ApiError {
  override name = 'CommandFailedError';
}

export class ValidationError extends ApiError {
  override name = 'ValidationError';
}

/** Someone else changed the object after it was read. */
export class ConflictError extends ValidationError {
  override name = 'ConflictError';
}

export class LoginIncorrectError extends ApiError {
  override name = 'LoginIncorrectError';
}

export class TooManyLoginAttemptsError extends ApiError {
  override name = 'TooManyLoginAttemptsError';
}

export class LoginRequiredError extends ApiError {
  override name = 'LoginRequiredError';
}

export class ForbiddenError extends ApiError {
  override name = 'ForbiddenError';
}

export class UnknownCommandError extends ApiError {
  override name = 'UnknownCommandError';
}

export class TransportError extends ApiError {
  override name = 'TransportError';
}

export class ServerTimeoutError extends ApiError {
  override name = 'ServerTimeoutError';
}

export class SyntaxFailureError extends ApiError {
  override name = 'SyntaxFailureError';
}

export class LicenseError extends ApiError {
  override name = 'LicenseError';
}

export class PriceListApprovalError extends ApiError {
  override name = 'PriceListApprovalError';
}

export class PriceListCreateError extends ApiError {
  override name = 'PriceListCreateError';
}

export class CalculationError extends ApiError {
  override name = 'CalculationError';
}

export class DataLoadError extends ApiError {
  override name = 'DataLoadError';
}

export class QueryError extends ApiError {
  override name = 'QueryError';
}

export class SchemaError extends ApiError {
  override name = 'SchemaError';
}

/** An analytics query has not finished yet. */
export class AsyncContinuationError extends ApiError {
  override name = 'AsyncContinuationError';
}
