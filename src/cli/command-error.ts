/** Why a command cannot do its work. The message is printed as it is. */
export class CommandError extends Error {
  override name = 'CommandError';
}
