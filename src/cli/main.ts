#!/usr/bin/env node
import { isExpected } from './command-error.ts';
import { createProgram } from './options.ts';
import { serve } from './serve.ts';

try {
  await createProgram(serve).parseAsync();
} catch (error) {
  if (!isExpected(error)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
