import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { logicApiPage, PAGE } from './logic-api.js';

it('has the list of members in the manual up to date', () => {
  expect(readFileSync(PAGE, 'utf8'), 'Run npm run docs').toBe(logicApiPage());
});
