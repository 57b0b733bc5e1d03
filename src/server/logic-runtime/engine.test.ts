import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { createLogicEngine } from './engine.ts';
import { MemoryData } from './testing/memory-data.ts';
import { requestFor } from './testing/requests.ts';
import { SAMPLE_COMPANY } from './testing/sample-company.ts';
import { testEngine, valuesOf } from './testing/test-engine.ts';

/** Data whose `find` first waits for `before`. */
function dataAfter(before) {
  const data = new MemoryData(SAMPLE_COMPANY);
  const find = data.find.bind(data);
  return Object.assign(data, { find: (query) => before().then(() => find(query)) });
}

describe('the time limit', () => {
  const { runAll, valueOf, failureOf } = testEngine({
    workers: 1,
    timeLimitMs: 500,
    extraMsPerItem: 0,
  });

  it('ends the whole run, says where, and replaces the worker', async () => {
    const outcomes = await runAll(
      { Cost: 'api.product("Cost")', Spin: 'while (out.Cost > 1) {}' },
      { items: [{ sku: 'SKU-1' }, { sku: 'SKU-2' }] },
    );
    const failure = {
      elementName: 'Spin',
      message:
        'Element "Spin": The logic ran for more than 0.5 seconds and was stopped at the product SKU-2.',
    };
    expect(outcomes.map((outcome) => outcome.failure)).toEqual([failure, failure]);
    expect(await valueOf('1 + 1')).toBe('2');
  });

  it('ends a runaway regular expression', async () => {
    expect(await failureOf('("a" * 60).replaceAll("(a+)+b", "")')).toContain('ran for more than');
  });

  it('adds up the time between reads', async () => {
    const code = 'for (n in 1..4000) { api.product("sku", "P-$n"); 100000.times {} }';
    expect(await failureOf(code)).toContain('ran for more than');
  });

  it('does not count time spent waiting for data', async () => {
    const slowData = dataAfter(() => sleep(700));
    const [outcome] = await runAll({ Cost: 'api.product("Cost")' }, {}, slowData);
    expect(valuesOf(outcome)).toEqual({ Cost: '0.3' });
  });
});

describe('the other limits', () => {
  const { valueOf, failureOf } = testEngine({
    workers: 1,
    timeLimitMs: 50_000,
    memoryLimitMb: 64,
    readsPerItem: 50,
  });

  it.each([
    ['def f() { f() }\nf()', 'The recursion is too deep'],
    ['def a = []; while (true) a << 1', 'more than 500,000 entries'],
    ['def a = []; while (true) a << (1..1000).toList()', 'needed more than 64 MB of memory'],
    ['def n = 0; while (true) api.product("sku", "P-${n++}")', 'read data more than 50 times'],
  ])('end %j and leave the engine working', async (code, explanation) => {
    expect(await failureOf(code)).toContain(explanation);
    expect(await valueOf('api.product("Cost")')).toBe('0.3');
  });
});

describe('the pool', () => {
  const { runAll, valueOf } = testEngine({ workers: 2 });
  const COST = { Cost: 'api.product("Cost")' };

  it('serves other runs while one is held up', async () => {
    let release;
    const gate = new Promise((resolve) => (release = resolve));
    const heldUp = runAll(
      COST,
      {},
      dataAfter(() => gate),
    );

    expect(await Promise.all(['1', '2', '3'].map((code) => valueOf(code)))).toEqual([
      '1',
      '2',
      '3',
    ]);
    release();
    expect((await heldUp).map(valuesOf)).toEqual([{ Cost: '0.3' }]);
  });

  it("never shows a run another run's data", async () => {
    const otherCompany = new MemoryData({ tables: { P: { rows: [{ sku: 'SKU-1', Cost: 99 }] } } });
    expect((await runAll(COST)).map(valuesOf)).toEqual([{ Cost: '0.3' }]);
    expect((await runAll(COST, {}, otherCompany)).map(valuesOf)).toEqual([{ Cost: '99' }]);
  });

  it('rejects a run whose data source breaks, even if the logic catches everything', async () => {
    const brokenData = dataAfter(() => Promise.reject(new Error('The database is gone')));
    const catching = { Cost: 'try { api.product("Cost") } catch (e) { 0 }' };
    await expect(runAll(catching, {}, brokenData)).rejects.toThrow('The database is gone');
    expect(await valueOf('1')).toBe('1');
  });
});

it('rejects running, waiting and later runs when it is closed', async () => {
  const engine = createLogicEngine({ workers: 1 });
  const spin = () =>
    engine.run(requestFor({ Spin: 'while (true) {}' }), new MemoryData()).catch(String);
  const earlier = [spin(), spin()];
  await sleep(0);
  await engine.close();
  expect(await Promise.all([...earlier, spin()])).toEqual(
    Array(3).fill('Error: The logic engine is closed.'),
  );
});

it('lets a process end while its workers are idle', async () => {
  const program = `
    import { createLogicEngine } from './engine.ts';
    import { requestFor } from './testing/requests.ts';
    const [{ elements }] = await createLogicEngine().run(requestFor({ Answer: '6 * 7' }), {});
    process.stdout.write(String(elements[0].value));`;
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--import', 'tsx', '--input-type', 'module', '--eval', program],
    { cwd: import.meta.dirname, timeout: 50_000 },
  );
  expect(stdout).toBe('42');
});
