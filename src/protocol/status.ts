/** The values of `response.status`. */
export const Status = {
  success: 0,
  failure: -1,
  validationError: -4,
  loginIncorrect: -5,
  maxLoginAttemptsExceeded: -6,
  loginRequired: -7,
  loginSuccess: -8,
  transportError: -90,
  serverTimeout: -100,
  syntaxFailure: 100,
  licenseFailure: 101,
  priceListApprovalFailure: 102,
  priceListCreateFailure: 103,
  calculationFailure: 104,
  dataLoadError: 200,
  queryError: 201,
  schemaError: 202,
  asyncContinuation: 203,
} as const;

export function isSuccess(status: number): boolean {
  return status === Status.success || status === Status.loginSuccess;
}
