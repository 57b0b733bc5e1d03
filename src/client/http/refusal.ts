import { isJsonArray, isJsonObject, type Json } from '../../protocol/json.ts';
import { Status } from '../../protocol/status.ts';
import * as errors from '../errors.ts';

type ErrorClass = typeof errors.ApiError;

/** These say more than the HTTP status that comes with them. */
const BY_LOGIN_STATUS: ReadonlyMap<number, ErrorClass> = new Map([
  [Status.loginIncorrect, errors.LoginIncorrectError],
  [Status.maxLoginAttemptsExceeded, errors.TooManyLoginAttemptsError],
  [Status.loginRequired, errors.LoginRequiredError],
]);

const BY_HTTP_STATUS: ReadonlyMap<number, ErrorClass> = new Map([
  [401, errors.LoginRequiredError],
  [403, errors.ForbiddenError],
  [404, errors.UnknownCommandError],
  [409, errors.ConflictError],
]);

const BY_STATUS: ReadonlyMap<number, ErrorClass> = new Map([
  [Status.failure, errors.CommandFailedError],
  [Status.validationError, errors.ValidationError],
  [Status.transportError, errors.TransportError],
  [Status.serverTimeout, errors.ServerTimeoutError],
  [Status.syntaxFailure, errors.SyntaxFailureError],
  [Status.licenseFailure, errors.LicenseError],
  [Status.priceListApprovalFailure, errors.PriceListApprovalError],
  [Status.priceListCreateFailure, errors.PriceListCreateError],
  [Status.calculationFailure, errors.CalculationError],
  [Status.dataLoadError, errors.DataLoadError],
  [Status.queryError, errors.QueryError],
  [Status.schemaError, errors.SchemaError],
  [Status.asyncContinuation, errors.AsyncContinuationError],
]);

function classOf({ status, httpStatus, fieldErrors }: errors.Refusal): ErrorClass {
  if (status === Status.validationError && 'version' in fieldErrors) return errors.ConflictError;
  return (
    BY_LOGIN_STATUS.get(status) ??
    BY_HTTP_STATUS.get(httpStatus) ??
    BY_STATUS.get(status) ??
    errors.ApiError
  );
}

/** A message comes as text, inside an object, or as a list of either. */
function messageIn(value: Json | undefined): string {
  if (typeof value === 'string') return value;
  if (isJsonArray(value)) return value.map(messageIn).filter(Boolean).join(' ');
  return isJsonObject(value) ? messageIn(value.errorMessage ?? value.message) : '';
}

function readFieldErrors(source: Json | undefined): Record<string, string> {
  const entries = isJsonObject(source) ? Object.entries(source) : [];
  return Object.fromEntries(entries.map(([field, entry]) => [field, messageIn(entry)]));
}

function summarize(fieldErrors: Record<string, string>): string {
  return Object.entries(fieldErrors)
    .filter(([, message]) => message !== '')
    .map(([field, message]) => `${field}: ${message}`)
    .join('; ');
}

/** The error for an envelope that reports a failure. */
export function envelopeRefusal(
  command: string,
  httpStatus: number,
  response: { status: number; data?: Json; errors?: Json },
): errors.ApiError {
  const { status, data = null } = response;
  const fieldErrors = readFieldErrors(response.errors);
  const message =
    messageIn(data) ||
    summarize(fieldErrors) ||
    `The server refused ${command} with status ${status} (HTTP ${httpStatus}).`;

  const refusal = { message, status, httpStatus, data, fieldErrors };
  return new (classOf(refusal))(refusal);
}

/** The error for a failing HTTP status that came without an envelope. */
export function httpRefusal(command: string, httpStatus: number, body: Json): errors.ApiError {
  const status = httpStatus === 401 ? Status.loginRequired : Status.transportError;
  const detail = messageIn(body);
  const message = `The server answered ${command} with HTTP ${httpStatus}${detail ? `: ${detail}` : '.'}`;

  const refusal = { message, status, httpStatus, data: body, fieldErrors: {} };
  return new (classOf(refusal))(refusal);
}

/** Whether an HTTP status has an error of its own, whatever the body holds. */
export function speaksForItself(httpStatus: number): boolean {
  return BY_HTTP_STATUS.has(httpStatus);
}

/** The error for a call that the client itself holds back. */
export function loginRequired(message: string): errors.LoginRequiredError {
  const refusal = { status: Status.loginRequired, httpStatus: 401, data: null, fieldErrors: {} };
  return new errors.LoginRequiredError({ ...refusal, message });
}

/** Whether the call was turned away unapplied, for a reason that fresh credentials can cure. */
export function needsRenewal(error: unknown): boolean {
  if (error instanceof errors.ForbiddenError) return 'csrfToken' in error.fieldErrors;
  if (error instanceof errors.LoginIncorrectError) return error.httpStatus === 401;
  return error instanceof errors.LoginRequiredError;
}
