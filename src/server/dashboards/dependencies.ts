/** Which elements of a dashboard's logic have to run for a portlet. */
import { isVisible, type LogicElement } from '../../protocol/shapes/logic.ts';
import { ANY_KEY, readCode, type CodeFacts } from './read-code.ts';

export function factsOf({ formulaExpression }: LogicElement): CodeFacts {
  return readCode(formulaExpression ?? '');
}

/** In its code, as its suffix, or in an alert rule. */
function names(element: LogicElement, { elementName }: LogicElement): boolean {
  const { elementSuffix, yellowAlert, redAlert, criticalAlert } = element;
  const rules = [yellowAlert, redAlert, criticalAlert];
  return (
    factsOf(element).names.has(elementName) ||
    elementSuffix === elementName ||
    rules.some((rule) => rule?.comparisonElement === elementName)
  );
}

function overlap(read: ReadonlySet<string>, written: ReadonlySet<string>): boolean {
  if (read.size === 0 || written.size === 0) return false;
  return read.has(ANY_KEY) || written.has(ANY_KEY) || [...written].some((key) => read.has(key));
}

function followsFrom(element: LogicElement, earlier: LogicElement): boolean {
  const { readKeys, readsAnyElement } = factsOf(element);
  const { writtenKeys, mayAbort } = factsOf(earlier);
  const sharesKey = overlap(readKeys, writtenKeys);
  const sharesTotal =
    element.combinationType === 'RESULT' && earlier.combinationType !== 'FUNCTION';
  return readsAnyElement || mayAbort || sharesKey || sharesTotal;
}

/** Gives for any of the logic's elements all that their run holds, in the logic's order. */
export function plannerFor<Element extends LogicElement>(
  elements: readonly Element[],
): (wanted: readonly Element[]) => Element[] {
  // Such an element is there for what it does, as one that declares inputs is.
  const preparations = new Set(
    elements.filter(
      (element) =>
        !isVisible(element) &&
        !elements.some((other) => other !== element && names(other, element)),
    ),
  );
  const known = new Map<Element, Element[]>();

  function needsOf(element: Element): Element[] {
    const position = elements.indexOf(element);
    const needs =
      known.get(element) ??
      elements.filter(
        (other, index) =>
          names(element, other) ||
          (index < position && (preparations.has(other) || followsFrom(element, other))),
      );
    known.set(element, needs);
    return needs;
  }

  return (wanted) => {
    const needed = new Set(wanted);
    // The loop also visits what is added to the set on the way.
    for (const element of needed) for (const other of needsOf(element)) needed.add(other);
    return elements.filter((element) => needed.has(element));
  };
}
