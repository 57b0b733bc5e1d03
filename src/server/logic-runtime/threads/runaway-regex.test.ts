import { expect, it } from 'vitest';
import { testEngine } from '../testing/test-engine.ts';

const { failureOf, valueOf } = testEngine({ workers: 1, timeLimitMs: 500, extraMsPerItem: 0 });

it('stops a thread that is stuck in one match, and stays responsive meanwhile', async () => {
  let ticks = 0;
  const ticker = setInterval(() => (ticks += 1), 10);
  const failure = await failureOf('try { ("a" * 80 + "!") ==~ /(a|aa)+/ } catch (e) { false }');
  clearInterval(ticker);

  expect(failure).toContain('The logic ran for more than 0.5 seconds and was stopped');
  expect(ticks).toBeGreaterThan(1);
  expect(await valueOf('"aa" ==~ /(a|aa)+/')).toBe('true');
});
