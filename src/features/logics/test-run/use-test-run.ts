import { useSessionStorage } from '@mantine/hooks';
import { useMutation, useQuery, type UseMutationResult } from '@tanstack/react-query';
import { useState } from 'react';
import * as z from 'zod';
import {
  CalculationError,
  commands,
  stringifyJson,
  type ElementTrace,
  type Input,
  type Json,
  type JsonObject,
} from '../../../client/index.ts';
import { today } from '../../../protocol/dates.ts';
import { sameValue, toText } from '../../../protocol/json.ts';
import { valuesWithDefaults } from '../../../protocol/shapes/inputs.ts';
import {
  testFailureSchema,
  type TestFailure,
  type WholeElement,
  type WholeLogic,
} from '../../../protocol/shapes/logic.ts';
import { OVERRIDES_KEY } from '../../../protocol/shapes/results.ts';
import { embeddedJson, jsonObject } from '../../../protocol/shapes/tolerant.ts';
import { usePermission, useSession } from '../../../ui/session.ts';
import { sameElements } from '../elements/elements.ts';
import { LOGICS, storeOf } from '../stores.ts';

interface Outcome {
  trace: ElementTrace[];
  failure: TestFailure | null;
  /** What was run, to tell when the draft has moved on. */
  asked: { elements: readonly WholeElement[]; values: JsonObject };
}

interface Given {
  values: JsonObject;
  overrides: JsonObject;
}

export interface TestRun {
  inputs: Input[];
  /** Of the inputs, beside `targetDate`, `productSKU` and `approvable`. */
  values: JsonObject;
  setValue: (name: string, value: Json) => void;
  start: () => void;
  /** These two run the draft again. */
  override: (elementName: string, value: Json) => void;
  runWith: (values: JsonObject) => void;
  running: UseMutationResult<Outcome, Error, Given>;
  /** The latest one, which stays while the next is on its way. */
  outcome: Outcome | null;
  /** The draft or an input has changed since. */
  isOutdated: boolean;
}

/** Another server may tell only the message. */
function failureIn(error: CalculationError): TestFailure {
  const [detailed] = z.array(testFailureSchema).safeParse(error.data).data ?? [];
  return detailed ?? testFailureSchema.parse({ message: error.message });
}

export function useTestRun(logic: WholeLogic, elements: WholeElement[]): TestRun {
  const { client, partition, user } = useSession();
  const asksForInputs = storeOf(logic) === LOGICS;
  const mayTest = usePermission(LOGICS.edit);
  const [typed, setTyped] = useSessionStorage<JsonObject>({
    key: `pricedesk/logic-tests/${partition}/${user.loginName}/${logic.typedId}`,
    defaultValue: {},
    getInitialValueInEffect: false,
    serialize: stringifyJson,
    deserialize: (text) => embeddedJson(jsonObject).safeParse(text).data ?? {},
  });
  const [overrides, setOverrides] = useState<JsonObject>({});
  const [outcome, setOutcome] = useState<Outcome | null>(null);

  // A version that has not begun is tested on its first day.
  const firstDay = logic.validAfter && logic.validAfter > today() ? logic.validAfter : today();
  const values: JsonObject = { targetDate: firstDay, ...typed };
  const { targetDate, productSKU } = values;
  const draft = { testFormula: { ...logic, elements }, targetDate, productSKU };

  // Half-typed code is not run, so the inputs are read on opening and before each run.
  const inputs = useQuery({
    queryKey: ['draft inputs', logic.typedId],
    queryFn: () => client.call(commands.logics.testInputs, { body: { data: draft } }),
    enabled: asksForInputs && mayTest,
    staleTime: Infinity,
    gcTime: 0,
  });

  async function traceOf(given: Given): Promise<ElementTrace[]> {
    if (!asksForInputs) {
      const approvable = toText(given.values.approvable);
      if (!approvable) throw new Error('Choose what is to be approved first.');
      return client.call(commands.workflowLogics.test, {
        body: { data: { ...draft, approvable } },
      });
    }
    const { data: declared = [] } = await inputs.refetch();
    const overridable = elements.filter(({ allowOverride }) => allowOverride);
    const data = {
      ...valuesWithDefaults(declared, given.values),
      ...draft,
      [OVERRIDES_KEY]: Object.fromEntries(
        Object.entries(given.overrides).filter(([name]) =>
          overridable.some(({ elementName }) => elementName === name),
        ),
      ),
    };
    return client.call(commands.logics.test, { body: { data } });
  }

  const running = useMutation({
    async mutationFn(given: Given): Promise<Outcome> {
      const asked = { elements, values: given.values };
      try {
        return { trace: await traceOf(given), failure: null, asked };
      } catch (error) {
        if (!(error instanceof CalculationError)) throw error;
        const failure = failureIn(error);
        return { trace: failure.trace, failure, asked };
      }
    },
  });

  function run(given: Given): void {
    running.mutate(given, { onSuccess: setOutcome, onError: () => setOutcome(null) });
  }

  return {
    inputs: inputs.data ?? [],
    values,
    setValue: (name, value) => setTyped((current) => ({ ...current, [name]: value })),
    start: () => run({ values, overrides }),
    override(elementName, value) {
      const next = { ...overrides, [elementName]: value ?? undefined };
      setOverrides(next);
      run({ values, overrides: next });
    },
    runWith(changes) {
      setTyped((current) => ({ ...current, ...changes }));
      run({ values: { ...values, ...changes }, overrides });
    },
    running,
    outcome,
    isOutdated:
      !outcome ||
      !sameElements(outcome.asked.elements, elements) ||
      !sameValue(outcome.asked.values, values),
  };
}
