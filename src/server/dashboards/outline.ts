/** A logic's portlets, as far as their code tells. */
import { Limits } from '../../protocol/limits.ts';
import type { Portlet, PortletKind } from '../../protocol/shapes/dashboard.ts';
import { isVisible, type LogicElement } from '../../protocol/shapes/logic.ts';
import { factsOf, plannerFor } from './dependencies.ts';

/** The first that matches counts, since a chart or a panel is often made from a table. */
const MAKERS: readonly [PortletKind, RegExp][] = [
  ['dashboard', /\bapi\s*\.\s*dashboard\s*\(/],
  ['table', /\bnewDataTable\b/],
  ['chart', /\b(?:buildHighchart|buildFlexChart|newChartBuilder)\b/],
  ['gauge', /\bnewGauge\b/],
  ['panel', /\bnewController\b/],
  ['table', /\b(?:newMatrix|ResultMatrix|toResultMatrix)\b/],
];

function kindMadeBy({ formulaExpression }: LogicElement): PortletKind | undefined {
  return MAKERS.find(([, maker]) => maker.test(formulaExpression ?? ''))?.[0];
}

function guessKind(portlet: LogicElement, run: readonly LogicElement[]): PortletKind {
  const own = kindMadeBy(portlet);
  if (own || portlet.formatType) return own ?? 'figure';
  const { names } = factsOf(portlet);
  const helpers = run.filter((element) => !isVisible(element) && names.has(element.elementName));
  return helpers.map(kindMadeBy).find(Boolean) ?? (names.has('libs') ? 'chart' : 'figure');
}

export function outlineOf(elements: readonly LogicElement[]): Portlet[] {
  const plan = plannerFor(elements);
  const batches = new Map<string, string[]>();

  /** Portlets that only show the same lookups would all wait for them, so these are made once. */
  function joinBatch(name: string, run: readonly LogicElement[]): string[] {
    const lookups = run.filter((element) => !factsOf(element).isQuick);
    if (lookups.length === 0) return [name];
    const key = JSON.stringify(lookups.map(({ elementName }) => elementName));
    const open = batches.get(key) ?? [];
    const batch = open.length < Limits.portletsAtOnce ? open : [];
    batch.push(name);
    batches.set(key, batch);
    return batch;
  }

  return elements.filter(isVisible).map((element) => {
    const name = element.elementName;
    const run = plan([element]);
    return {
      name,
      label: element.elementLabel,
      description: element.elementDescription,
      group: element.resultGroup,
      kind: guessKind(element, run),
      batch: joinBatch(name, run),
      inputNames: [...new Set(run.flatMap((each) => factsOf(each).inputNames))],
    };
  });
}
