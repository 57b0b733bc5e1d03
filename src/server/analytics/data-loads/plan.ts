/** A calculation load's settings, checked against its logic and its tables. */
import { MASTER_KEY_FIELDS, titleOfField } from '../../../protocol/analytics/collections.ts';
import {
  isDistributed,
  loadableFields,
  runsIn,
  stagesOf,
} from '../../../protocol/analytics/data-loads.ts';
import type { Criteria } from '../../../protocol/criteria.ts';
import { today } from '../../../protocol/dates.ts';
import type { CollectionField } from '../../../protocol/shapes/collection.ts';
import type { CalculationConfig, LoadSettings } from '../../../protocol/shapes/data-load.ts';
import { isVisible, type Logic } from '../../../protocol/shapes/logic.ts';
import type { Context } from '../../context.ts';
import { getLogic } from '../../logics/find.ts';
import { isRestricted, restriction } from '../../logics/restricted.ts';
import { invalid } from '../../refusal.ts';
import { criteriaSql } from '../../tables/criteria-sql.ts';
import { filterOf } from '../../tables/fetch.ts';
import { fieldNamed, keyFields, sameName, titleOfDefinition } from '../definitions/fields.ts';
import { collectionIn, loadCatalogue, type Deployed } from '../storage/catalogue.ts';
import { collectionTable } from '../storage/tables.ts';

/** The fields of the source that tell the logic about a row. */
interface RowFields {
  date: string | undefined;
  sku: string | undefined;
  customerId: string | undefined;
  /** By the input that each one fills. */
  inputs: ReadonlyMap<string, string>;
}

export interface Plan {
  settings: LoadSettings;
  target: Deployed;
  source: Deployed;
  /** On the source's rows, as they are stored. */
  criteria: Criteria;
  logic: Logic;
  targetDate: string;
  /** The target's field for each element that is written to one. */
  outputs: ReadonlyMap<string, CollectionField>;
  rowFields: RowFields;
}

export function cannotBeWritten(target: Deployed, field: CollectionField): string {
  const reason =
    field.source !== null && !field.system ? 'comes from a data source' : 'is calculated';
  return `${titleOfField(field)} of ${titleOfDefinition(target)} ${reason}, so a load cannot write it.`;
}

function outputsOf(
  target: Deployed,
  logic: Logic,
  { outputElements }: CalculationConfig,
): Plan['outputs'] {
  const loadable = { fields: loadableFields(target) };
  const byDefault = logic.elements.filter(
    (element) =>
      stagesOf(element).includes('row') &&
      isVisible(element) &&
      fieldNamed(loadable, element.elementName),
  );
  const chosen =
    outputElements.length > 0 ? outputElements.filter(({ selected }) => selected) : byDefault;

  function fieldFor(name: string): CollectionField {
    const refuse = (problem: string): Error => invalid({ outputElements: problem });
    const element = logic.elements.find(({ elementName }) => elementName === name);
    if (!element || !runsIn(element, 'row'))
      throw refuse(`The logic has no element "${name}" that runs for each row.`);
    const field = fieldNamed(target, name);
    if (!field) throw refuse(`${titleOfDefinition(target)} has no field "${name}".`);
    if (!loadable.fields.includes(field)) throw refuse(cannotBeWritten(target, field));
    return field;
  }
  return new Map(chosen.map(({ elementName }) => [elementName, fieldFor(elementName)]));
}

function rowFieldsOf(source: Deployed, config: CalculationConfig): RowFields {
  function required(setting: string, name: string): CollectionField {
    const field = fieldNamed(source, name);
    if (field && !field.aggregation) return field;
    throw invalid({
      [setting]: `The rows of ${titleOfDefinition(source)} have no field "${name}".`,
    });
  }
  const { targetDateField, skuField, mappingParams } = config;
  const date = targetDateField ? required('targetDateField', targetDateField) : undefined;
  if (date && date.type !== 'DATE' && date.type !== 'DATETIME') {
    throw invalid({ targetDateField: `${titleOfField(date)} is not a date.` });
  }
  const sku = skuField ? required('skuField', skuField) : fieldNamed(source, MASTER_KEY_FIELDS.P);
  return {
    date: date?.name,
    sku: sku?.name,
    customerId: fieldNamed(source, MASTER_KEY_FIELDS.C)?.name,
    inputs: new Map(
      mappingParams.map(({ name, label }) => [name, required('mappingParams', label ?? name).name]),
    ),
  };
}

/** The outputs of a source's row go to the target's row that has the same key. */
function requireKeys(target: Deployed, source: Deployed, outputs: Plan['outputs']): void {
  const lacking = keyFields(target).find(
    ({ name, functionalType }) =>
      functionalType !== 'ALT-KEY' &&
      !fieldNamed(source, name) &&
      ![...outputs.keys()].some((output) => sameName(output, name)),
  );
  if (!lacking || outputs.size === 0) return;
  const key = `${titleOfField(lacking)} is a key of ${titleOfDefinition(target)}`;
  throw invalid({
    outputElements: `${key}, but neither an output nor a field of ${titleOfDefinition(source)}.`,
  });
}

/** Refuses a load that cannot run. */
export async function planOf(context: Context, settings: LoadSettings): Promise<Plan> {
  const { targetName, sourceName, dtoFilter, calculationConfig: config } = settings;
  const catalogue = await loadCatalogue(context);
  const target = collectionIn(catalogue, targetName);
  const source = sourceName ? collectionIn(catalogue, sourceName) : target;
  if (loadableFields(target).length === 0) {
    const advice = 'Add one that has neither a source nor an expression.';
    throw invalid({
      targetName: `${titleOfDefinition(target)} has no field for a logic to fill. ${advice}`,
    });
  }
  if (!config.formulaName) throw invalid({ formulaName: 'The load names no logic.' });
  const targetDate = config.targetDate ?? today();
  const logic = await getLogic(context, config.formulaName, targetDate);
  if (isRestricted(logic)) throw restriction('fill a data load');

  const criteria = filterOf(dtoFilter);
  // It refuses an unknown field now, and not once the job runs.
  criteriaSql(collectionTable(context, source), criteria);
  const outputs = isDistributed(settings)
    ? new Map<string, CollectionField>()
    : outputsOf(target, logic, config);
  requireKeys(target, source, outputs);
  return {
    settings,
    target,
    source,
    criteria,
    logic,
    targetDate,
    outputs,
    rowFields: rowFieldsOf(source, config),
  };
}
