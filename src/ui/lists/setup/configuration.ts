/** From a user's choices to a list's configuration. Whatever is not chosen follows the logic. */
import type { ListConfiguration, ListType } from '../../../client/index.ts';
import { valuesWithDefaults } from '../../../protocol/shapes/inputs.ts';
import type { ListParameters } from '../../../protocol/shapes/list.ts';
import type { Settings } from './settings.ts';

export type Element = ListParameters['formulaParameterReference'][number];

export function namesOf(elements: readonly Pick<Element, 'elementName'>[]): string[] {
  return elements.map(({ elementName }) => elementName);
}

/** Those of the list's own logic come first, before those of the logics of single products. */
function standardColumns(elements: readonly Element[]): string[] {
  const mainLogic = elements[0]?.formulaName;
  return namesOf(elements.filter((each) => each.displayElement && each.formulaName === mainLogic));
}

export function shownColumns(
  { elementNames }: ListConfiguration,
  elements: readonly Element[],
): string[] {
  return elementNames.length > 0 ? elementNames : standardColumns(elements);
}

function likeliestPrice(names: readonly string[]): string | null {
  return names.findLast((name) => /price$/i.test(name)) ?? names.at(-1) ?? null;
}

/** A grid lists its inputs, each with what else it was stored with. The others keep them by name. */
function spellInputs(
  type: ListType,
  { configuration, values }: Settings,
  { contextParameters }: ListParameters,
): Pick<ListConfiguration, 'inputs' | 'formulaParameters'> {
  const byName = valuesWithDefaults(contextParameters, values);
  if (type.code !== 'PG') return { inputs: [], formulaParameters: byName };
  const inputs = Object.entries(byName).map(([name, value = null]) => ({
    ...configuration.inputs.find((stored) => stored.name === name),
    name,
    value,
  }));
  return { inputs, formulaParameters: {} };
}

/** It names no element that the logics lack, such as one of a logic that was chosen earlier. */
export function configurationOf(
  type: ListType,
  settings: Settings,
  parameters: ListParameters,
): ListConfiguration {
  const chosen = settings.configuration;
  const elements = parameters.formulaParameterReference;
  const exists = (name: string | null): boolean => namesOf(elements).includes(name ?? '');
  const ifExists = (name: string | null): string | null => (exists(name) ? name : null);
  return {
    ...chosen,
    ...spellInputs(type, settings, parameters),
    defaultFormulaOverride: chosen.defaultFormulaOverride || null,
    resultElementName:
      ifExists(chosen.resultElementName) ?? likeliestPrice(standardColumns(elements)),
    elementNames: chosen.elementNames.filter(exists),
    hiddenElementNames: chosen.hiddenElementNames.filter(exists),
    uomOverrideElementName: ifExists(chosen.uomOverrideElementName),
    currencyOverrideElementName: ifExists(chosen.currencyOverrideElementName),
    marginElementName: ifExists(chosen.marginElementName),
  };
}

/** Whether a logic has lost an element that the configuration still names. */
export function namesLostElement(stored: ListConfiguration, elements: readonly Element[]): boolean {
  return [
    stored.resultElementName,
    ...stored.elementNames,
    ...stored.hiddenElementNames,
    stored.uomOverrideElementName,
    stored.currencyOverrideElementName,
    stored.marginElementName,
  ].some((name) => name && !namesOf(elements).includes(name));
}
