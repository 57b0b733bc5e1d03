/** How many items a ten-element logic prices in a second of CPU time, here and on Groovy. */
import { deepStrictEqual } from 'node:assert';
import { join } from 'node:path';
import { stringifyJson, toText } from '../src/protocol/json.ts';
import type { LogicData } from '../src/server/logic-runtime/contract.ts';
import { createLogicEngine } from '../src/server/logic-runtime/engine.ts';
import type { SyncLogicData } from '../src/server/logic-runtime/run/data-cache.ts';
import { runLogic } from '../src/server/logic-runtime/run/run-logic.ts';
import { requestFor } from '../src/server/logic-runtime/testing/requests.ts';
import { COST_PLUS, FIELD_NAMES, INPUTS, MARKUPS, PRODUCTS } from './support/cost-plus.ts';
import { startGroovy, type GroovyProcess } from './support/groovy-process.ts';
import { median } from './support/timing.ts';

/** Rounds are short, since the speed of a shared core changes from second to second. */
const BATCHES = 10;
const ROUNDS_BESIDE_GROOVY = 100;
const ROUNDS_ALONE = 20;

const INSTANT_DATA: SyncLogicData = {
  find: ({ typeCode }) => (typeCode === 'P' ? PRODUCTS : MARKUPS),
  count: ({ typeCode }) => (typeCode === 'P' ? PRODUCTS : MARKUPS).length,
  fieldNames: () => FIELD_NAMES,
  lookupTable: (uniqueName) => ({
    id: 1,
    uniqueName,
    label: null,
    hideWarnings: false,
    type: 'SIMPLE',
    keys: [{ name: 'name', label: null, type: 'text' }],
    values: [{ name: 'value', label: null, type: 'decimal' }],
  }),
};

const DATA: LogicData = {
  find: async (query) => INSTANT_DATA.find(query),
  count: async (query) => INSTANT_DATA.count(query),
  fieldNames: async (typeCode, table) => INSTANT_DATA.fieldNames(typeCode, table),
  lookupTable: async (uniqueName, date) => INSTANT_DATA.lookupTable(uniqueName, date),
};

const REQUEST = requestFor(COST_PLUS, {
  inputs: INPUTS,
  items: PRODUCTS.map(({ sku }) => ({ sku })),
});

function priceBatch(): ReturnType<typeof runLogic> {
  return runLogic(REQUEST, INSTANT_DATA, () => {});
}

/** It counts every thread of this process, so the garbage collector and the workers too. */
async function cpuMsOfRound(price: () => unknown): Promise<number> {
  const start = process.cpuUsage();
  for (let batch = 0; batch < BATCHES; batch += 1) await price();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/**
 * Items a second, by the median round. The first half of the rounds only warms up. The engines take
 * turns, so that other load hits them alike.
 */
async function ratesOf(engines: (() => Promise<number>)[], rounds: number): Promise<number[]> {
  const times = engines.map((): number[] => []);
  for (let round = 0; round < rounds; round += 1) {
    for (const [index, timeRound] of engines.entries()) times[index]?.push(await timeRound());
  }
  return times.map((ms) => (BATCHES * PRODUCTS.length * 1000) / median(ms.slice(rounds / 2)));
}

function report(label: string, rate: number): void {
  const items = Math.round(rate).toLocaleString('en-US');
  console.log(`Ten-element logic, ${label}: ${items} items a CPU second`);
}

async function compareWith(groovy: GroovyProcess): Promise<void> {
  const job = stringifyJson({
    elements: Object.entries(COST_PLUS),
    inputs: INPUTS,
    fieldNames: FIELD_NAMES,
    products: PRODUCTS,
    markups: MARKUPS,
  });
  const ourValues = priceBatch().map(({ values }) => values.map((value) => toText(value)));
  deepStrictEqual(ourValues, JSON.parse(await groovy.ask(job)));

  const [ours = 0, theirs = 0] = await ratesOf(
    [() => cpuMsOfRound(priceBatch), async () => Number(await groovy.ask(String(BATCHES)))],
    ROUNDS_BESIDE_GROOVY,
  );
  report('evaluation alone', ours);
  report('on Groovy, with the same results', theirs);
  const verdict = ours >= theirs ? 'met' : 'missed';
  console.log(`That is ${(ours / theirs).toFixed(2)} times Groovy. The target of 1 is ${verdict}.`);
}

async function reportAlone(label: string, price: () => unknown): Promise<void> {
  const [rate = 0] = await ratesOf([() => cpuMsOfRound(price)], ROUNDS_ALONE);
  report(label, rate);
}

export async function run(): Promise<void> {
  const groovy = startGroovy(join(import.meta.dirname, 'support/cost-plus.groovy'));
  if (groovy) {
    await compareWith(groovy).finally(() => groovy.close());
  } else {
    console.log('Groovy is not installed, so there is no comparison with it.');
    await reportAlone('evaluation alone', priceBatch);
  }

  const engine = createLogicEngine();
  await reportAlone('to a worker and back', async () => {
    const outcomes = await engine.run(REQUEST, DATA);
    if (outcomes.some(({ failure }) => failure)) throw new Error('An item failed.');
  }).finally(() => engine.close());
}
