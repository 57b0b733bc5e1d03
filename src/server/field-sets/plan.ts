/** A field set's settings, checked against the logic and the table that they name. */
import { allOf, where, type Criteria } from '../../protocol/criteria.ts';
import { quote } from '../../protocol/fields.ts';
import type { FieldSetSettings, Mapping } from '../../protocol/shapes/field-set.ts';
import type { Logic } from '../../protocol/shapes/logic.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import type { Context } from '../context.ts';
import type { RunRequest } from '../logic-runtime/contract.ts';
import { getLogic } from '../logics/find.ts';
import { inputValues } from '../logics/run.ts';
import { filterOf } from '../tables/fetch.ts';
import { findRows, whereSql } from '../tables/read.ts';
import { findField, titleOf, type Field, type Table } from '../tables/table.ts';
import { isWritable } from '../tables/values.ts';
import { badSetup, targetOf, type Target } from './target.ts';

export type NamedSettings = FieldSetSettings & { typedId: string; label: string };

export interface Plan extends Target {
  criteria: Criteria;
  request: Omit<RunRequest, 'items'>;
  /** The element that fills each field. */
  elementNames: ReadonlyMap<Field, string>;
}

/** The key, and the product or customer that a row belongs to. */
export function identifyingFields(table: Table): string[] {
  const owner = table.fields.has('sku') ? 'sku' : 'customerId';
  return [...new Set([owner, ...table.businessKey])];
}

function fieldToWrite(table: Table, name: string): Field {
  const field = findField(table, name);
  if (!field) throw badSetup(`A ${table.noun} has no field ${quote(name)}.`);
  if (isWritable(field, 'import') && !identifyingFields(table).includes(name)) return field;
  throw badSetup(`A field set cannot write to ${titleOf(field)}.`);
}

function readMappings(table: Table, logic: Logic, mappings: Mapping[]): Map<Field, string> {
  if (mappings.length === 0) throw badSetup('The field set writes to no field.');
  const elementNames = new Map<Field, string>();
  for (const { fromEntry, toEntry } of mappings) {
    if (!logic.elements.some(({ elementName }) => elementName === fromEntry)) {
      throw badSetup(`The logic ${logic.uniqueName} has no element ${quote(fromEntry)}.`);
    }
    const field = fieldToWrite(table, toEntry);
    if (elementNames.has(field)) throw badSetup(`Two elements write to ${titleOf(field)}.`);
    elementNames.set(field, fromEntry);
  }
  return elementNames;
}

export async function planOf(
  context: Context,
  settings: NamedSettings,
  listId?: number,
): Promise<Plan> {
  const { typedId, label, configuration } = settings;
  const target = await targetOf(context, settings, listId);
  if (!configuration.formulaName) throw badSetup('The field set names no logic.');
  const logic = await getLogic(context, configuration.formulaName, target.targetDate);
  const criteria = filterOf(configuration.filterCriteria);
  // Refuses a filter that does not fit the table.
  whereSql(target.table, criteria);

  return {
    ...target,
    criteria,
    elementNames: readMappings(target.table, logic, configuration.mappings),
    request: {
      logic,
      mode: 'calculation',
      targetDate: target.targetDate,
      inputs: inputValues(configuration.inputs),
      list: { typedId, label, baseTypedId: null, isCalculatedWhole: false, pass: 0 },
    },
  };
}

/** Some of the rows that the filter matches. */
export function rowsOf(
  context: Context,
  { table, criteria }: Plan,
  { ids, limit }: { ids?: number[]; limit?: number },
): Promise<Row[]> {
  const chosen = allOf(criteria, ids && where.inSet('id', ids));
  return findRows(context, table, { criteria: chosen, limit });
}
