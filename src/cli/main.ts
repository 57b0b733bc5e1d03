#!/usr/bin/env node
import { StartupError } from '../server/startup-error.ts';
import { CommandError } from './command-error.ts';
import { createProgram } from './options.ts';
import { serve } from './serve.ts';

try {
  await createProgram(serve).parseAsync();
} catch (error) {
  if (!(error instanceof StartupError || error instanceof CommandError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
