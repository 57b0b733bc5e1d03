import { PricedeskError } from '../client/errors.ts';
import { FileError } from '../files/file-error.ts';
import { StartupError } from '../server/startup-error.ts';

/** Why a command cannot do its work. The message is printed as it is. */
export class CommandError extends Error {
  override name = 'CommandError';
}

/** Whether an error is the user's to correct, so that its message says all. */
export function isExpected(error: unknown): error is Error {
  const isFromFileSystem = error instanceof Error && 'syscall' in error;
  const kinds = [CommandError, StartupError, FileError, PricedeskError];
  return isFromFileSystem || kinds.some((kind) => error instanceof kind);
}
