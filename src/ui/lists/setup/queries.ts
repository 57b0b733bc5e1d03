import { keepPreviousData, skipToken, type UseQueryOptions } from '@tanstack/react-query';
import {
  commands,
  idOf,
  stringifyJson,
  type Client,
  type JsonObject,
  type ListType,
  type Logic,
} from '../../../client/index.ts';
import type { ListParameters } from '../../../protocol/shapes/list.ts';

export function wholeLogicQuery(client: Client, logic: Logic | undefined): UseQueryOptions<Logic> {
  return {
    queryKey: ['logic', logic?.typedId],
    queryFn: logic
      ? ({ signal }) =>
          client.call(commands.logics.fetch, { params: { logicId: idOf(logic) }, signal })
      : skipToken,
  };
}

export type ParametersQuestion = {
  logicName: string | null;
  targetDate: string | null;
  filterCriteria: JsonObject | null;
  simulationSet: string | null;
};

/** The inputs and elements of the logics that would price some products. */
export function parametersQuery(
  client: Client,
  type: ListType,
  question: ParametersQuestion,
): UseQueryOptions<ListParameters> {
  const { logicName, targetDate, filterCriteria, simulationSet } = question;
  const data = {
    targetDate,
    filterCriteria,
    configuration: { defaultFormulaOverride: logicName },
    ...(type.code === 'SIM' && { forSimulation: true, simulationSet }),
  };
  return {
    queryKey: ['list parameters', type.code, stringifyJson(question)],
    queryFn: ({ signal }) =>
      client.call(commands.priceLists.parameters, { body: { data }, signal }),
    placeholderData: keepPreviousData,
  };
}
