import { useDebouncedCallback } from '@mantine/hooks';
import { useState } from 'react';
import type { Dashboard, Input, Json, JsonObject } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import { valueInputs } from '../../protocol/shapes/inputs.ts';
import type { FormProps, Origin } from '../../ui/inputs/input-props.ts';
import { fromUrlText, toUrlText } from '../../ui/inputs/url-values.ts';
import { attributesOf, type RowEvents } from '../../ui/results/row-events.ts';
import { defaultValues, splitByInputs } from './input-values.ts';
import { parseSelection, selectionText, type Selection } from './selection.ts';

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
  selection: Selection;
  /** Those of the selected rows that no input is named like. */
  attributes: JsonObject;
  /** A selected row also sets the inputs that are named like its event's attributes. */
  select: (selection: Selection, fired: RowEvents) => void;
}

const SELECTION = '_selection';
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

/** The inputs' values and the selected rows, which go into the address so that a link shows the same. */
export function useDashboardValues(
  dashboard: Dashboard,
  inputs: readonly Input[],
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

  const defaults = defaultValues(dashboard, inputs);

  function urlText(name: string, value: Json = null): string | undefined {
    const text = toUrlText(value);
    const isDefault = text === toUrlText(defaults[name] ?? null);
    return isDefault || text.length > LONGEST_IN_URL ? undefined : text;
  }

  function commit(values: JsonObject, more: DashboardView = {}): void {
    const texts = Object.entries(values).map(
      ([name, value]) => [name, urlText(name, value)] as const,
    );
    const viewChange = { ...Object.fromEntries(texts), ...more };
    setOwn({ ...own, ...values });
    setTyped({});
    setExpected({ ...view, ...viewChange });
    onViewChange(viewChange);
  }

  const settle = useDebouncedCallback(() => commit(typed), PAUSE_MS);

  function select(selection: Selection, fired: RowEvents): void {
    settle.cancel();
    const { declared } = splitByInputs(attributesOf(fired), inputs);
    commit({ ...typed, ...declared }, { [SELECTION]: selectionText(selection) });
  }

  function change(name: string, value: Json, origin: Origin): void {
    setTyped((current) =>
      origin === 'user' || name in current ? { ...current, [name]: value } : current,
    );
    if (origin === 'user') settle();
    else setOwn((current) => ({ ...current, [name]: value }));
  }

  const settled = { ...defaults, ...valuesInUrl(inputs, view), ...own };
  const { events, inside } = parseSelection(view[SELECTION]);
  // A row is no longer selected once an input that it set has been changed.
  const standing = Object.entries(events).filter(([, attributes]) =>
    Object.entries(splitByInputs(attributes, inputs).declared).every(
      ([name, value]) => toText(value) === toText(settled[name]),
    ),
  );
  const selection = { events: Object.fromEntries(standing), inside };
  const attributes = splitByInputs(attributesOf(selection.events), inputs).undeclared;
  return { settled, values: { ...settled, ...typed }, change, selection, attributes, select };
}
