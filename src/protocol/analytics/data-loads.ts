/** What the app, the server and the logic runtime all know about data loads. */
import {
  collectionFieldSchema,
  type CollectionField,
  type Definition,
} from '../shapes/collection.ts';
import type { LogicElement } from '../shapes/logic.ts';

/** The `formulaNature` of a logic that is written for a calculation load. */
export const LOAD_NATURE = 'paDataLoad';

/** By type, each with the word that `api.findDataLoad` has for it. */
export const LOAD_TYPES = {
  CALCULATION: 'Calculation',
  DISTRIBUTED_CALCULATION: 'DistributedCalculation',
  DS_FLUSH: 'Flush',
  DM_REFRESH: 'Refresh',
  TRUNCATE: 'Truncate',
  DS_PRODUCTS: 'Products',
  DS_CUSTOMERS: 'Customers',
  DS_INTERNAL_COPY: 'InternalCopy',
  DS_DEFAULTCAL: 'Calendar',
} as const;
export type LoadType = keyof typeof LOAD_TYPES;

export function isLoadType(type: string): type is LoadType {
  return Object.hasOwn(LOAD_TYPES, type);
}

export function isDistributed({ type }: { type: string }): boolean {
  return type === 'DISTRIBUTED_CALCULATION';
}

export function isCalculation(load: { type: string }): boolean {
  return load.type === 'CALCULATION' || isDistributed(load);
}

/** Named as element groups are. In a distributed load, `row` stands for each item. */
export const LOAD_STAGES = ['init', 'row', 'summary'] as const;
export type LoadStage = (typeof LOAD_STAGES)[number];

export const CALCULATION_CONTEXTS: Record<LoadStage, string> = {
  init: 'calculation-init',
  row: 'calculation',
  summary: 'calculation-summary',
};

type Staged = Pick<LogicElement, 'elementGroups' | 'calculationContext'>;

/** Those that it names, by its calculation context or else by its groups. */
export function stagesOf({ calculationContext, elementGroups }: Staged): LoadStage[] {
  const byContext = LOAD_STAGES.filter(
    (stage) => CALCULATION_CONTEXTS[stage] === calculationContext,
  );
  return byContext.length > 0
    ? byContext
    : LOAD_STAGES.filter((stage) => elementGroups?.includes(stage));
}

/** An element that names no stage runs in each. */
export function runsIn(element: Staged, stage: LoadStage): boolean {
  const stages = stagesOf(element);
  return stages.length === 0 || stages.includes(stage);
}

/** In a datamart that has a source, only those that come from none. */
export function loadableFields({ source, fields }: Definition): CollectionField[] {
  return fields.filter(
    (field) =>
      field.expression === null && !field.system && (source === null || field.source === null),
  );
}

/** No deployed collection can have this name. */
export const RESULT_TABLE = 'Result table';

/** A row may say in this field which item it comes from. Only the result table keeps it. */
export const ITEM_FIELD = collectionFieldSchema.parse({ name: 'CalcItem', type: 'TEXT' });

/** The rows that a run has gathered for its target so far. */
export function resultTableOf(target: Definition): Definition {
  const loadable = loadableFields(target);
  const fields = target.fields.filter((field) => field.key || loadable.includes(field));
  const hasItemField = fields.some(({ name }) => name === ITEM_FIELD.name);
  return {
    ...target,
    uniqueName: RESULT_TABLE,
    label: null,
    fields: hasItemField ? fields : [...fields, ITEM_FIELD],
    rollups: [],
  };
}
