import { Select, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import type { JsonObject, LogicElement, PriceGrid } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import { valuesWithDefaults } from '../../protocol/shapes/inputs.ts';
import { isShownInGrids } from '../../protocol/shapes/logic.ts';
import { LogicInputs, logicInputsQuery } from '../../ui/inputs/LogicInputs.tsx';
import { NameInput } from '../../ui/inputs/NameInput.tsx';
import { ValueInput } from '../../ui/inputs/ValueInput.tsx';
import { Refused } from '../../ui/layout/states.tsx';
import { defaultLogicQuery } from '../../ui/logic-queries.ts';
import { useClient, useSession } from '../../ui/session.ts';
import { logicQuery, pricingLogicsQuery } from './queries.ts';

export interface GridForm {
  fields: ReactElement;
  /** What `add/PG` and `update/PG` take. Null until a logic is known. */
  data: JsonObject | null;
}

function likeliestPrice(elements: LogicElement[]): string | undefined {
  return (elements.findLast(({ elementName }) => /price$/i.test(elementName)) ?? elements.at(-1))
    ?.elementName;
}

/** The settings of a new grid, or of `grid`. Choices that the user has not made follow the logic. */
export function useGridForm(grid?: PriceGrid): GridForm {
  const client = useClient();
  const stored = grid?.configuration;
  const [label, setLabel] = useState(grid?.label ?? '');
  const [targetDate, setTargetDate] = useState(grid?.targetDate ?? null);
  const [chosenLogic, setChosenLogic] = useState(stored?.defaultFormulaOverride ?? null);
  const [chosenResult, setChosenResult] = useState(stored?.resultElementName ?? null);
  const [values, setValues] = useState<JsonObject>(
    Object.fromEntries(stored?.inputs.map(({ name, value }) => [name, value]) ?? []),
  );

  const logics = useQuery(pricingLogicsQuery(client));
  const defaultName = useQuery(defaultLogicQuery(useSession()));
  const likeliest = logics.data?.find(({ uniqueName }) => uniqueName === defaultName.data);
  const suggested = defaultName.isLoading ? undefined : (likeliest ?? logics.data?.[0]);
  const logicName = chosenLogic ?? suggested?.uniqueName ?? null;
  const logic = useQuery(
    logicQuery(
      client,
      logics.data?.find(({ uniqueName }) => uniqueName === logicName),
    ),
  );
  const inputs = useQuery(logicInputsQuery(client, logicName));
  const elements = logic.data?.elements.filter(isShownInGrids) ?? [];
  const resultElementName = chosenResult ?? likeliestPrice(elements) ?? null;

  const configuration = inputs.data && {
    ...stored,
    defaultFormulaOverride: logicName,
    resultElementName,
    elementNames: logicName === stored?.defaultFormulaOverride ? stored.elementNames : [],
    inputs: Object.entries(valuesWithDefaults(inputs.data, values)).map(([name, value]) => ({
      name,
      value,
    })),
  };

  const fields = (
    <>
      <NameInput value={label} onChange={setLabel} />
      <Select
        label="Pricing logic"
        data={logics.data?.map((each) => ({
          value: each.uniqueName,
          label: each.label ?? each.uniqueName,
        }))}
        value={logicName}
        onChange={(name) => {
          setChosenLogic(name);
          setChosenResult(null);
        }}
      />
      {logics.data?.length === 0 && (
        <Text size="sm" c="dimmed">
          A grid needs a pricing logic, and this partition has none yet.
        </Text>
      )}
      <Select
        label="Price comes from"
        data={elements.map(({ elementName, elementLabel }) => ({
          value: elementName,
          label: elementLabel ?? elementName,
        }))}
        value={resultElementName}
        onChange={setChosenResult}
      />
      <LogicInputs
        inputs={inputs.data ?? []}
        values={values}
        onChange={(name, value) => setValues((current) => ({ ...current, [name]: value }))}
      />
      <ValueInput
        field={{ type: 'date' }}
        label="Pricing date"
        description="Leave it empty to price by the day of each calculation."
        value={targetDate}
        onChange={(date) => setTargetDate(toText(date) || null)}
      />
      <Refused error={logics.error ?? logic.error ?? inputs.error} />
    </>
  );
  return {
    fields,
    data: configuration && resultElementName ? { label, targetDate, configuration } : null,
  };
}
