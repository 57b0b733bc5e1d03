import { BUILT_IN_SOURCES } from '../../../protocol/analytics/built-in.ts';
/** The rules of the main schema. */
import { isBuiltIn } from '../../../protocol/analytics/collections.ts';
import { Limits } from '../../../protocol/limits.ts';
import type { CollectionField, Definition } from '../../../protocol/shapes/collection.ts';
import type { Context } from '../../context.ts';
import { invalid } from '../../refusal.ts';
import { Findings, givenFields, withCalculations } from './check-fields.ts';
import { fieldNamed, keyFields, sameName } from './fields.ts';
import { replicatedFields } from './replicated.ts';

function checkSpecialKeys(fields: readonly CollectionField[], findings: Findings): void {
  for (const role of ['ALT-KEY', 'LEVEL']) {
    const keys = fields.filter(({ functionalType }) => functionalType === role);
    for (const key of keys) {
      if (role === 'LEVEL' && key.type !== 'TEXT') {
        findings.ofField(key, 'A level key must be text, so that it can hold *.');
      }
      if (
        keys.length > 1 &&
        (key.rank === null || keys.some((other) => other !== key && other.rank === key.rank))
      ) {
        findings.ofField(key, `Each ${role} field needs a rank of its own.`);
      }
    }
  }
}

function checkStructure({ fields }: Definition, findings: Findings): void {
  if (!fields.some(({ key }) => key)) findings.ofWhole('It needs at least one key field.');
  for (const type of ['CURRENCY', 'UOM']) {
    const second = fields.filter((field) => field.type === type)[1];
    if (second) findings.ofField(second, `A data source may have only one ${type} field.`);
  }
  for (const field of fields) {
    if (field.type === null) findings.ofField(field, 'It needs a type.');
    if (field.key && field.type === 'LOB') findings.ofField(field, 'A LOB cannot be a key.');
  }
  checkSpecialKeys(fields, findings);
}

async function checkedSource(context: Context, given: Definition): Promise<Definition> {
  const findings = new Findings(given);
  const own = givenFields(given, findings).map((field) => ({
    ...field,
    source: null,
    key: field.key || field.functionalType === 'ALT-KEY' || field.functionalType === 'LEVEL',
  }));
  const { sourceTypeCode } = given;
  const fields = sourceTypeCode
    ? await replicatedFields(context, sourceTypeCode, own, findings)
    : own;
  const source = withCalculations({ ...given, fields, source: null, rollups: [] }, findings);
  checkStructure(source, findings);
  findings.refuseIfAny();
  return source;
}

function shapeOf(definition: Definition): string {
  const fields = definition.fields.filter(({ system }) => !system);
  const parts = fields.map(({ name, type }) => `${name} ${type}`);
  return [
    ...parts.toSorted(),
    ...keyFields(definition)
      .map(({ name }) => name)
      .toSorted(),
  ].join();
}

function refuseChangedBuiltIns(given: readonly Definition[]): void {
  for (const builtIn of BUILT_IN_SOURCES) {
    const { uniqueName } = builtIn;
    const same = given.find((source) => source.uniqueName === uniqueName);
    if (same && shapeOf(same) === shapeOf(builtIn)) continue;
    const change = same ? 'changed' : 'removed';
    throw invalid({
      [uniqueName]: `The data source ${uniqueName} is built in and cannot be ${change}.`,
    });
  }
}

/** A copy of master data has a product's currency or unit as plain text. */
function isCopiedCode(source: Definition, field: CollectionField, other: CollectionField): boolean {
  const isCode = other.type === 'CURRENCY' || other.type === 'UOM';
  return isCode && field.type === 'TEXT' && source.sourceTypeCode !== null;
}

/** Sources are joined by the names of their fields, so one name has one type. */
function refuseClashes(sources: readonly Definition[]): void {
  for (const [index, source] of sources.entries()) {
    const findings = new Findings(source);
    for (const earlier of sources.slice(0, index)) {
      if (sameName(earlier.uniqueName, source.uniqueName)) {
        findings.ofWhole('Two data sources have this name.');
      }
      for (const field of source.fields) {
        const other = fieldNamed(earlier, field.name) ?? field;
        if (other.type === field.type) continue;
        if (isCopiedCode(source, field, other) || isCopiedCode(earlier, other, field)) continue;
        const clash = `It is ${field.type} here and ${other.type} in ${earlier.uniqueName}.`;
        findings.ofField(field, `${clash} Fields of one name need one type.`);
      }
    }
    findings.refuseIfAny();
  }
}

/** The sources as they are stored, or a refusal that names what breaks a rule. */
export async function checkedSources(
  context: Context,
  given: readonly Definition[],
): Promise<Definition[]> {
  if (given.length > Limits.dataSources) {
    throw invalid({ dataSources: `There may be at most ${Limits.dataSources} data sources.` });
  }
  refuseChangedBuiltIns(given);
  const sources = [...BUILT_IN_SOURCES];
  const seen = new Set<string>();
  for (const source of given) {
    const isKnown = isBuiltIn(source.uniqueName) && !seen.has(source.uniqueName);
    if (!isKnown) sources.push(await checkedSource(context, source));
    seen.add(source.uniqueName);
  }
  refuseClashes(sources);
  return sources;
}
