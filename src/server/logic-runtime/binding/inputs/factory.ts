/** `api.inputBuilderFactory()`. */
import {
  ANY,
  ARGUMENTS,
  BOOLEAN,
  illegalArgument,
  optional,
  TEXT,
} from '../../../../logic/index.ts';
import type { ItemState } from '../../run/item-state.ts';
import { newDatamartFilterBuilder, newDimensionFilter } from '../analytics/inputs.ts';
import { tableNamed } from '../analytics/tables.ts';
import { Handle, handleMembers } from '../handle.ts';
import { newConfigurator } from './configurators.ts';
import { KINDS, type InputKind } from './kinds.ts';
import { newLookup } from './lookup.ts';
import { Parameter } from './parameter.ts';

export function newFilterBuilder(state: ItemState, name: string, typeCode: string): Parameter {
  if (typeCode !== 'P' && typeCode !== 'C') {
    throw illegalArgument(`A filter input is for P or C, not for "${typeCode}".`);
  }
  return new Parameter(state, KINDS.FilterBuilder, name).configure({ typeCode });
}

const { VLookup, FilterBuilder, ConfiguratorInputBuilder, InlineConfigurator } = KINDS;
/** These take more than a name. */
const SPECIAL: readonly InputKind[] = [
  VLookup,
  FilterBuilder,
  KINDS.DmFilter,
  KINDS.DmFilterBuilder,
  ConfiguratorInputBuilder,
  InlineConfigurator,
];
const DEFAULT_NAMES = new Map([
  ['ProductEntry', 'Product'],
  ['CustomerEntry', 'Customer'],
  ['ProductGroupEntry', 'ProductGroup'],
  ['CustomerGroupEntry', 'CustomerGroup'],
]);

export const factory = handleMembers();

for (const [suffix, kind] of Object.entries<InputKind>(KINDS)) {
  if (SPECIAL.includes(kind)) continue;
  const method = `create${suffix}`;
  factory.method(method, [TEXT], ({ state }, name) => new Parameter(state, kind, name));
  const name = DEFAULT_NAMES.get(suffix);
  if (name) factory.method(method, [], ({ state }) => new Parameter(state, kind, name));
}

factory.method('createVLookup', [TEXT, optional(ANY)], ({ state }, name) => newLookup(state, name));
factory.method('createFilterBuilder', [TEXT, TEXT], ({ state }, name, typeCode) =>
  newFilterBuilder(state, name, typeCode),
);
factory.method('createDmFilter', [TEXT, TEXT, TEXT], ({ state }, name, source, field) =>
  newDimensionFilter(state, name, tableNamed(state, source).column(field)),
);
factory.method(
  'createDmFilterBuilder',
  [TEXT, TEXT, ARGUMENTS],
  ({ state }, name, source, settings) =>
    newDatamartFilterBuilder(state, name, tableNamed(state, source), settings),
);
factory.method(
  ['createConfiguratorInputBuilder', 'createConfigurator'],
  [TEXT, TEXT, optional(BOOLEAN)],
  ({ state }, name, logicName, isInline) =>
    newConfigurator(
      state,
      isInline ? InlineConfigurator : ConfiguratorInputBuilder,
      name,
      logicName,
    ),
);

const api = handleMembers();

api.method('inputBuilderFactory', [], ({ state }) => new Handle('InputFactory', factory, state));

export { api as factoryApi };
