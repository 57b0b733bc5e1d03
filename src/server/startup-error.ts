/** A reason not to start that the operator can put right. It is printed without a stack. */
export class StartupError extends Error {
  override name = 'StartupError';
}
