/** The alerts that an element's settings raise by comparing its value with another element's. */
import { compare, display, isNumber, typeNameOf, type Value } from '../../../logic/index.ts';
import { ALERT_OPERATORS, type LogicElement } from '../../../protocol/shapes/logic.ts';
import type { AlertType } from '../contract.ts';
import type { ItemState } from './item-state.ts';

export interface AlertRule extends NonNullable<LogicElement['redAlert']> {
  type: AlertType;
  elementIndex: number;
}

interface Comparison {
  holds: (order: number) => boolean;
  words: string;
}

const COMPARISONS: Record<(typeof ALERT_OPERATORS)[number], Comparison> = {
  '<': { holds: (order) => order < 0, words: 'is below' },
  '<=': { holds: (order) => order <= 0, words: 'is not above' },
  '>': { holds: (order) => order > 0, words: 'is above' },
  '>=': { holds: (order) => order >= 0, words: 'is not below' },
  '==': { holds: (order) => order === 0, words: 'equals' },
  '!=': { holds: (order) => order !== 0, words: 'differs from' },
};

export function alertRulesOf(elements: readonly LogicElement[]): AlertRule[] {
  return elements.flatMap(({ yellowAlert, redAlert, criticalAlert }, elementIndex) => {
    const rules = [
      ['YELLOW', yellowAlert],
      ['RED', redAlert],
      ['CRITICAL', criticalAlert],
    ] as const;
    return rules.flatMap(([type, rule]) => (rule ? [{ ...rule, type, elementIndex }] : []));
  });
}

/** Null for values that have no order. */
function orderOf(left: Value, right: Value): number | null {
  if (isNumber(left) && isNumber(right)) return compare(left, right);
  const [kind, otherKind] = [left, right].map((value) => typeNameOf(value).replace(/^G/, ''));
  const isOrdered = kind === otherKind && ['String', 'Date', 'Boolean'].includes(kind ?? '');
  return isOrdered ? compare(left, right) : null;
}

function titleOf(state: ItemState, index: number): string {
  const element = state.run.request.logic.elements[index];
  return element?.elementLabel || (element?.elementName ?? '');
}

/** Called once the elements have run, since a rule may name a later one. */
export function applyAlertRule(state: ItemState, rule: AlertRule): void {
  const { elementIndex, comparisonElement } = rule;
  const value = state.out.values[elementIndex];
  if (value === undefined) return;
  const skip = (reason: string): void =>
    state.warn(`Its alert rule was not applied: ${reason}.`, elementIndex);

  const operator = ALERT_OPERATORS.find((known) => known === rule.operator);
  const otherIndex = state.run.elementIndexes.get(comparisonElement);
  if (!operator) return skip(`"${rule.operator}" is not one of ${ALERT_OPERATORS.join(' ')}`);
  if (otherIndex === undefined) return skip(`there is no element "${comparisonElement}"`);

  const other = state.out.values[otherIndex] ?? null;
  if (value === null || other === null) return;
  const order = orderOf(value, other);
  if (order === null) return skip(`${typeNameOf(value)} and ${typeNameOf(other)} do not compare`);

  const { holds, words } = COMPARISONS[operator];
  if (!holds(order)) return;
  const [own, others] = [titleOf(state, elementIndex), titleOf(state, otherIndex)];
  const finding = `${own} (${display(value)}) ${words} ${others} (${display(other)}).`;
  state.alert(rule.type, rule.message || finding, elementIndex);
}
