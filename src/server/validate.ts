import type * as z from 'zod';
import { invalid, type Problems } from './refusal.ts';

const MAX_PROBLEMS = 100;

/** Parses outside input, or refuses it with a message for each bad field. */
export function validate<Output>(schema: z.ZodType<Output>, input: unknown, name: string): Output {
  const result = schema.safeParse(input);
  if (result.success) return result.data;

  const problems: Problems = {};
  for (const issue of result.error.issues.slice(0, MAX_PROBLEMS)) {
    const field = issue.path.join('.') || name;
    problems[field] ??= `${field}: ${issue.message}.`;
  }
  throw invalid(problems);
}
