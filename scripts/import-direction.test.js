import path from 'node:path';
import { expect, it } from 'vitest';
import { importProblem } from './import-direction.js';

const inSource = (file) => path.resolve(import.meta.dirname, '../src', file);

it.each([
  ['client/client.ts', '../protocol/json.ts'],
  ['features/home/HomePage.tsx', '../../ui/session.ts'],
  ['features/home/HomePage.tsx', './home.module.css'],
  ['protocol/json.ts', 'lossless-json'],
])('lets %s import %s', (file, specifier) => {
  expect(importProblem(inSource(file), specifier)).toBeNull();
});

it.each([
  ['protocol/json.ts', '../client/index.ts', 'protocol/ may not import client/'],
  ['ui/session.ts', '../server/context.ts', 'ui/ may not import server/'],
  ['logic/index.ts', '../server/context.ts', 'logic/ may not import server/'],
  ['features/home/HomePage.tsx', '../approvals/queries.ts', 'home may not import approvals'],
])('refuses %s the import of %s', (file, specifier, message) => {
  expect(importProblem(inSource(file), specifier)).toContain(message);
});
