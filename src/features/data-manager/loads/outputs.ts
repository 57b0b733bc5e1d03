import type { Collection, CollectionField } from '../../../client/index.ts';
import { loadableFields, runsIn } from '../../../protocol/analytics/data-loads.ts';
import type { CalculationConfig, LoadParameters } from '../../../protocol/shapes/data-load.ts';

export interface Output {
  elementName: string;
  field: CollectionField;
  selected: boolean;
}

export function fieldForElement(
  target: Collection,
  elementName: string,
): CollectionField | undefined {
  return loadableFields(target).find(
    ({ name }) => name.toLowerCase() === elementName.toLowerCase(),
  );
}

/** The elements that could be written. One that the load does not list is chosen if it lists none. */
export function outputsOf(
  target: Collection,
  elements: LoadParameters['formulaParameterReference'],
  { outputElements }: CalculationConfig,
): Output[] {
  return elements.flatMap((element) => {
    const { elementName } = element;
    const field = fieldForElement(target, elementName);
    if (!field || !runsIn(element, 'row')) return [];
    const listed = outputElements.find((output) => output.elementName === elementName);
    return { elementName, field, selected: listed?.selected ?? outputElements.length === 0 };
  });
}
