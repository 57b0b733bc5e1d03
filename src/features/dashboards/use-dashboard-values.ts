import { useDebouncedCallback } from '@mantine/hooks';
import { useState } from 'react';
import type { Dashboard, Input, Json, JsonObject } from '../../client/index.ts';
import { valueInputs, valuesWithDefaults } from '../../protocol/shapes/inputs.ts';
import type { FormProps, Origin } from '../../ui/inputs/input-props.ts';
import { fromUrlText, toUrlText } from '../../ui/inputs/url-values.ts';

/** The values of the dashboard's inputs, by name. */
type DashboardView = Record<string, string | undefined>;

export interface ViewProps {
  view: DashboardView;
  onViewChange: (change: DashboardView) => void;
}

interface DashboardValues {
  /** What the form shows. */
  values: JsonObject;
  /** The same as of the last pause in typing. */
  settled: JsonObject;
  change: FormProps['onChange'];
}

const PAUSE_MS = 300;
/** A longer value, such as a file's content, would not pass through every proxy. */
const LONGEST_IN_URL = 2000;

function valuesInUrl(inputs: readonly Input[], view: DashboardView): JsonObject {
  const entries = valueInputs(inputs).flatMap((input) => {
    const text = view[input.name];
    const value = text === undefined ? undefined : fromUrlText(input, text);
    return value === undefined ? [] : [[input.name, value] as const];
  });
  return Object.fromEntries(entries);
}

/** The inputs' values, which go into the address so that a link shows the same. */
export function useDashboardValues(
  { configuration }: Dashboard,
  inputs: readonly Input[] = [],
  { view, onViewChange }: ViewProps,
): DashboardValues {
  const [typed, setTyped] = useState<JsonObject>({});
  /** What was set here, whether or not the address holds it. */
  const [own, setOwn] = useState<JsonObject>({});
  const [expected, setExpected] = useState(view);
  const [seen, setSeen] = useState(view);

  // Any other change of the address, as by Back, overrules what was set here.
  if (view !== seen) {
    const stands = (name: string): boolean => [seen[name], expected[name]].includes(view[name]);
    setOwn(Object.fromEntries(Object.entries(own).filter(([name]) => stands(name))));
    setSeen(view);
  }

  const stored = configuration?.inputs.map(({ name, value }) => [name, value] as const) ?? [];
  const defaults = valuesWithDefaults(inputs, Object.fromEntries(stored));

  function urlText(name: string, value: Json = null): string | undefined {
    const text = toUrlText(value);
    const isDefault = text === toUrlText(defaults[name] ?? null);
    return isDefault || text.length > LONGEST_IN_URL ? undefined : text;
  }

  const settle = useDebouncedCallback(() => {
    const texts = Object.entries(typed).map(
      ([name, value]) => [name, urlText(name, value)] as const,
    );
    setOwn({ ...own, ...typed });
    setTyped({});
    setExpected({ ...view, ...Object.fromEntries(texts) });
    onViewChange(Object.fromEntries(texts));
  }, PAUSE_MS);

  function change(name: string, value: Json, origin: Origin): void {
    setTyped((current) =>
      origin === 'user' || name in current ? { ...current, [name]: value } : current,
    );
    if (origin === 'user') settle();
    else setOwn((current) => ({ ...current, [name]: value }));
  }

  const settled = { ...defaults, ...valuesInUrl(inputs, view), ...own };
  return { settled, values: { ...settled, ...typed }, change };
}
