import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useEffect, useEffectEvent, useState } from 'react';
import { commands, stringifyJson, type Json, type JsonObject } from '../../client/index.ts';
import { sameValue } from '../../protocol/json.ts';
import { valueInputs, type ConfiguratorEntry } from '../../protocol/shapes/inputs.ts';
import { useClient } from '../session.ts';
import type { Origin } from './input-props.ts';

export interface Configuration {
  query: UseQueryResult<ConfiguratorEntry[]>;
  /** False while the form on screen does not yet follow from the values. */
  isSettled: boolean;
  change: (name: string, value: Json, origin: Origin) => void;
}

const PAUSE_MS = 250;

/** The values of the new form: the logic's, except where the user has changed one meanwhile. */
export function reconcile(
  entries: readonly ConfiguratorEntry[],
  sent: JsonObject,
  current: JsonObject,
): JsonObject {
  const inputs = valueInputs(entries.flatMap((entry) => entry.inputs));
  return Object.fromEntries(
    inputs.map(({ name, value }) => [
      name,
      sameValue(sent[name], current[name]) ? value : current[name],
    ]),
  );
}

/** Runs a configurator's logic again after each pause, and takes over the values that it sets. */
export function useConfigurator(
  logicName: string,
  values: JsonObject,
  onChange: (values: JsonObject, origin: Origin) => void,
): Configuration {
  const client = useClient();
  const text = stringifyJson(values);
  const [pausedAt] = useDebouncedValue(text, PAUSE_MS);
  const [sent, setSent] = useState(values);
  // Values that the logic itself set do not run it again, or one that stamps the time would never rest.
  const [quietText, setQuietText] = useState<string | null>(null);
  const isSent = text === stringifyJson(sent) || text === quietText;
  if (!isSent && text === pausedAt) {
    setSent(values);
    setQuietText(null);
  }

  const query = useQuery({
    queryKey: ['configurator', logicName, sent],
    queryFn: ({ signal }) =>
      client.call(commands.configurators.run, {
        params: { logicName },
        body: { data: sent },
        signal,
      }),
    placeholderData: keepPreviousData,
    staleTime: 'static',
    gcTime: 0,
  });
  const entries = query.isPlaceholderData ? undefined : query.data;

  const adopt = useEffectEvent((answered: ConfiguratorEntry[]) => {
    const next = reconcile(answered, sent, values);
    if (isSent) setQuietText(stringifyJson(next));
    if (!sameValue(next, values)) onChange(next, 'logic');
  });
  useEffect(() => {
    // oxlint-disable-next-line react/set-state-in-effect -- an answer has to reach the caller's state
    if (entries) adopt(entries);
  }, [entries]);

  function change(name: string, value: Json, origin: Origin): void {
    const next = { ...values, [name]: value };
    const inputs = valueInputs(query.data?.flatMap((entry) => entry.inputs) ?? []);
    const isQuiet = inputs.some((input) => input.name === name && input.parameterConfig.noRefresh);
    if (isQuiet && isSent) setQuietText(stringifyJson(next));
    onChange(next, origin);
  }

  return { query, isSettled: isSent && entries !== undefined, change };
}
