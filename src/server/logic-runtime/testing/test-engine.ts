import { afterAll, expect } from 'vitest';
import { stringifyJson } from '../../../protocol/json.ts';
import type { ItemOutcome, RunRequest } from '../contract.ts';
import { createLogicEngine, type LogicEngineOptions } from '../engine.ts';
import { MemoryData } from './memory-data.ts';
import { requestFor, type Elements } from './requests.ts';
import { SAMPLE_COMPANY } from './sample-company.ts';

type Settings = Partial<RunRequest>;

/** Each element's value as it would go on the wire, where 2.50 is not 2.5. */
export function valuesOf({ elements }: ItemOutcome) {
  return Object.fromEntries(elements.map(({ name, value }) => [name, stringifyJson(value)]));
}

/** An engine over the sample company that is closed after the enclosing tests. */
export function testEngine(options: Partial<LogicEngineOptions> = {}) {
  const engine = createLogicEngine(options);
  afterAll(() => engine.close());

  const runAll = (elements: Elements, settings?: Settings, data = new MemoryData(SAMPLE_COMPANY)) =>
    engine.run(requestFor(elements, settings), data);

  const run = async (elements: Elements, settings?: Settings) =>
    (await runAll(elements, settings))[0];

  /** The value of a single element, as JSON text. */
  const valueOf = async (code: string, settings?: Settings) => {
    const outcome = await run({ Value: code }, settings);
    expect(outcome.failure).toBeNull();
    return valuesOf(outcome).Value;
  };

  const failureOf = async (code: string, settings?: Settings) =>
    (await run({ Value: code }, settings)).failure?.message;

  return { runAll, run, valueOf, failureOf };
}
