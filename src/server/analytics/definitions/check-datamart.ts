/** The rules of a datamart. */
import { fieldWithRole, nameIn, referenceTo } from '../../../protocol/analytics/collections.ts';
import { Limits } from '../../../protocol/limits.ts';
import type {
  CollectionField,
  DataType,
  Definition,
  FunctionalType,
  Rollup,
} from '../../../protocol/shapes/collection.ts';
import { Findings, givenFields, withCalculations } from './check-fields.ts';
import { datamartFields, sourceNamed } from './datamart-fields.ts';
import { fieldNamed } from './fields.ts';

const TYPES_OF_ROLES: readonly (readonly [FunctionalType, DataType])[] = [
  ['PERUNITBASIS', 'QUANTITY'],
  ['PERCENTBASIS', 'MONEY'],
  ['PRICINGDATE', 'DATE'],
];

const TYPES_OF_CONVERSION_FIELDS = [
  ['ccyField', ['TEXT', 'CURRENCY']],
  ['uomField', ['TEXT', 'UOM']],
  ['skuField', ['TEXT']],
  ['qtyField', ['QUANTITY']],
] as const;

function checkRoles({ fields }: Definition, findings: Findings): void {
  for (const [role, type] of TYPES_OF_ROLES) {
    const [holder, second] = fields.filter(({ functionalType }) => functionalType === role);
    if (second) findings.ofField(second, `Only one field can be the ${role}.`);
    if (holder && holder.type !== type)
      findings.ofField(holder, `The ${role} must be a ${type} field.`);
    // Calculated fields are worked out from converted values, so no conversion can depend on one.
    if (holder?.expression && role !== 'PERCENTBASIS') {
      findings.ofField(holder, `The ${role} cannot be calculated.`);
    }
  }
}

function checkConversion(datamart: Definition, field: CollectionField, findings: Findings): void {
  const { conversion, measureType } = field;
  if (field.expression !== null) {
    if (conversion)
      findings.ofField(field, 'A calculated field is worked out from converted values.');
    return;
  }
  const hasBasis = conversion?.qtyField ?? fieldWithRole(datamart.fields, 'PERUNITBASIS');
  if (measureType === 'PERUNIT' && field.type === 'MONEY' && !hasBasis) {
    findings.ofField(field, 'It is per unit, so a quantity field must be the PERUNITBASIS.');
  }
  if (!conversion) return;

  for (const [setting, types] of TYPES_OF_CONVERSION_FIELDS) {
    const name = conversion[setting];
    if (name === null) continue;
    const other = fieldNamed(datamart, name);
    if (other?.expression === null && types.some((type) => type === other.type)) continue;
    findings.ofField(
      field,
      `Its ${setting} must name a stored ${types.join(' or ')} field, not "${name}".`,
    );
  }
  if ((conversion.ccyField && conversion.ccyCode) || (conversion.uomField && conversion.uomCode)) {
    findings.ofField(field, 'Its conversion may name a field or a code, not both.');
  }
}

function checkedRollup(datamart: Definition, rollup: Rollup, findings: Findings): Rollup {
  const names = rollup.fields.map((name) => {
    const field = fieldNamed(datamart, name);
    if (!field || field.aggregation || field.type === 'MONEY' || field.type === 'QUANTITY') {
      findings.ofWhole(`A rollup cannot group by "${name}".`);
    }
    return field?.name ?? name;
  });
  if (names.length === 0) findings.ofWhole('A rollup needs a field to group by.');
  return { ...rollup, fields: [...new Set(names)] };
}

/** The datamart as it is stored, or a refusal that names what breaks a rule. */
export function checkedDatamart(given: Definition, sources: readonly Definition[]): Definition {
  const findings = new Findings(given);
  const primary = given.source ? sourceNamed(sources, given.source) : undefined;
  if (given.source && !primary)
    findings.ofWhole(`There is no data source ${nameIn(given.source)}.`);
  const fields = datamartFields(givenFields(given, findings), primary, sources, findings);
  findings.refuseIfAny();

  const source = primary ? referenceTo('DMDS', primary.uniqueName) : null;
  const datamart = withCalculations({ ...given, source, sourceTypeCode: null, fields }, findings);
  checkRoles(datamart, findings);
  for (const field of datamart.fields) checkConversion(datamart, field, findings);
  if (given.rollups.length > Limits.rollups) {
    findings.ofWhole(`It may have at most ${Limits.rollups} rollups.`);
  }
  const rollups = given.rollups.map((rollup) => checkedRollup(datamart, rollup, findings));
  findings.refuseIfAny();
  return { ...datamart, rollups };
}
