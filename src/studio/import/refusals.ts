import {
  ApiError,
  ForbiddenError,
  InvalidCallError,
  SyntaxFailureError,
} from '../../client/index.ts';
import { isAboutRows } from '../../tables/import/refusals.ts';
import { ProblemError } from '../project/project.ts';
import type { Problem } from '../report.ts';

const TOO_LARGE = 413;

/** What an error says against one file. Null if the next file would fare no better. */
export function problemIn(error: unknown, file: string): Problem | null {
  if (error instanceof ProblemError) return error.problem;
  if (error instanceof InvalidCallError) return { file, message: error.message };
  if (!(error instanceof ApiError)) return null;

  const { message, httpStatus } = error;
  const isRefusal = [ForbiddenError, SyntaxFailureError].some((kind) => error instanceof kind);
  return isRefusal || httpStatus === TOO_LARGE || isAboutRows(error) ? { file, message } : null;
}
