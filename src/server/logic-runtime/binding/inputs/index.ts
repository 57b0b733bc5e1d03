/** The values that a logic asks the user for. */
import { enumClass, type GroovyClass } from '../../../../logic/index.ts';
import type { ItemState } from '../../run/item-state.ts';
import { configuratorApi } from './configurators.ts';
import { factoryApi } from './factory.ts';
import { GROUP_CLASSES } from './groups.ts';
import { KINDS } from './kinds.ts';
import { newLookup } from './lookup.ts';
import { Parameter } from './parameter.ts';
import { shortFormApi } from './short-forms.ts';

export const INPUT_TOPICS = [factoryApi, shortFormApi, configuratorApi];

const TYPES = Object.values(KINDS).map(({ type }) => type);

export const INPUT_CLASSES: readonly GroovyClass[] = [
  enumClass('InputType', TYPES),
  ...GROUP_CLASSES,
];

/** Reading the customer, or a table with no key, asks the user to pick one. */
export function askForCustomer(state: ItemState, name: string): void {
  if (state.isInputGeneration) new Parameter(state, KINDS.CustomerEntry, name).declare();
}

export function askForLookupRow(state: ItemState, tableName: string): void {
  if (state.isInputGeneration) newLookup(state, tableName).declare();
}
