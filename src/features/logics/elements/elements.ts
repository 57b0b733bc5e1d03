/** Changes to a logic's list of elements. */
import { sameValue } from '../../../protocol/json.ts';
import {
  DisplayOption,
  wholeElementSchema,
  type WholeElement,
} from '../../../protocol/shapes/logic.ts';

export const ALERT_FIELDS = ['yellowAlert', 'redAlert', 'criticalAlert'] as const;

const NAME_CHARACTER = String.raw`[\p{L}\p{N}_]`;

export function newElement(elementName: string): WholeElement {
  return wholeElementSchema.parse({ elementName, displayOptions: DisplayOption.everywhere });
}

/** As the code editor holds it, so that offsets agree. */
export function codeOf({ formulaExpression }: WholeElement): string {
  return (formulaExpression ?? '').replaceAll(/\r\n?/g, '\n');
}

/** Quick while typing, when all elements but one are the very same objects. */
export function sameElements(
  left: readonly WholeElement[],
  right: readonly WholeElement[],
): boolean {
  return (
    left.length === right.length && left.every((element, index) => sameValue(element, right[index]))
  );
}

export function nameProblem(name: string, takenNames: readonly string[]): string | null {
  if (takenNames.includes(name)) return `Another element is named ${name}.`;
  const isIdentifier = new RegExp(`^(?!\\d)${NAME_CHARACTER}*$`, 'u').test(name);
  return isIdentifier ? null : 'Use letters, digits and _, and do not begin with a digit.';
}

export function copyName(name: string, takenNames: readonly string[]): string {
  let number = 2;
  while (takenNames.includes(`${name}${number}`)) number += 1;
  return `${name}${number}`;
}

export function moved(elements: readonly WholeElement[], from: number, to: number): WholeElement[] {
  return elements.toSpliced(from, 1).toSpliced(to, 0, ...elements.slice(from, from + 1));
}

/** Matches the name in `out.Name`, `out['Name']`, `getElement('Name')` and `Context('Name')`. */
function referencesTo(name: string): RegExp {
  const literal = name.replaceAll(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  const dotted = String.raw`(?<=\bout\??\.)${literal}(?!${NAME_CHARACTER})`;
  const quoted = String.raw`(?<=\b(?:out\[|getElement\(|Context\()\s*['"])${literal}(?=['"])`;
  return new RegExp(`${dotted}|${quoted}`, 'gu');
}

function followRename(element: WholeElement, from: string, to: string): WholeElement {
  const next = { ...element };
  next.formulaExpression &&= next.formulaExpression.replaceAll(referencesTo(from), () => to);
  if (next.elementSuffix === from) next.elementSuffix = to;
  for (const field of ALERT_FIELDS) {
    const rule = next[field];
    if (rule?.comparisonElement === from) next[field] = { ...rule, comparisonElement: to };
  }
  return next;
}

/** Code, suffixes and alert rules that name the element follow it. */
export function renamed(
  elements: readonly WholeElement[],
  from: string,
  to: string,
): WholeElement[] {
  return elements.map((element) => ({
    ...followRename(element, from, to),
    elementName: element.elementName === from ? to : element.elementName,
  }));
}

/** The names of the other elements that name this one. */
export function usersOf(elements: readonly WholeElement[], name: string): string[] {
  const isUser = (element: WholeElement): boolean =>
    referencesTo(name).test(codeOf(element)) ||
    element.elementSuffix === name ||
    ALERT_FIELDS.some((field) => element[field]?.comparisonElement === name);
  return elements
    .filter((element) => element.elementName !== name && isUser(element))
    .map(({ elementName }) => elementName);
}
