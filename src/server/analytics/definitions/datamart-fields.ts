import { PERIOD_PATTERNS } from '../../../protocol/analytics/built-in.ts';
/** Ties each field of a datamart to its source, and adds those that it cannot do without. */
import {
  BuiltInSource,
  nameIn,
  PERIODS,
  referenceTo,
  titleOfField,
} from '../../../protocol/analytics/collections.ts';
import { joinsFrom } from '../../../protocol/analytics/joins.ts';
import type { CollectionField, Definition } from '../../../protocol/shapes/collection.ts';
import type { Findings } from './check-fields.ts';
import { fieldNamed, keyFields, newField, sameName } from './fields.ts';

const ROLES_OF_DATAMARTS = ['PERUNITBASIS', 'PERCENTBASIS', 'PRICINGDATE'];

function referenceOf({ uniqueName }: Definition): string {
  return referenceTo('DMDS', uniqueName);
}

export function sourceNamed<Source extends { uniqueName: string }>(
  sources: readonly Source[],
  reference: string,
): Source | undefined {
  return sources.find(({ uniqueName }) => sameName(uniqueName, nameIn(reference)));
}

function takenFrom(
  source: Definition,
  original: CollectionField,
  isPrimary: boolean,
  field: CollectionField = newField({ name: original.name, dimension: original.dimension }),
): CollectionField {
  const inheritsRole = isPrimary && ROLES_OF_DATAMARTS.includes(original.functionalType ?? '');
  return {
    ...field,
    source: referenceOf(source),
    sourceField: original.name,
    type: original.type,
    key: isPrimary && original.key,
    label: field.label ?? original.label,
    functionalType: field.functionalType ?? (inheritsRole ? original.functionalType : null),
    measureType: field.measureType ?? original.measureType,
    formatType: field.formatType ?? original.formatType,
    conversion: field.conversion ?? original.conversion,
  };
}

/** `reached` starts with the primary source. */
function tied(field: CollectionField, reached: Definition[], findings: Findings): CollectionField {
  if (field.expression !== null) return field;
  const name = field.sourceField ?? field.name;
  const named = field.source && sourceNamed(reached, field.source);
  if (named === undefined) {
    findings.ofField(
      field,
      `No data source ${nameIn(field.source ?? '')} is linked by its keys to the primary one.`,
    );
    return field;
  }

  // A joined source's key only repeats the field that it was matched with.
  const [origin, rival] = (named ? [named] : reached).flatMap((source) => {
    const original = fieldNamed(source, name);
    const isRepeat = original?.key && !named && source !== reached[0];
    return original && !isRepeat ? [{ source, original }] : [];
  });
  if (origin && rival) {
    const both = `${origin.source.uniqueName} and ${rival.source.uniqueName}`;
    findings.ofField(field, `Both ${both} have such a field. Rename one, or name the source.`);
  }
  if (origin?.original.aggregation)
    findings.ofField(field, 'An aggregate has no value in one row.');
  if (origin) return takenFrom(origin.source, origin.original, origin.source === reached[0], field);

  if (named) findings.ofField(field, `${named.uniqueName} has no field "${name}".`);
  else if (field.type === null) findings.ofField(field, 'No linked data source has such a field.');
  return { ...field, sourceField: null, key: field.key && reached.length === 0 };
}

function hasCopyOf(
  fields: CollectionField[],
  source: Definition,
  original: CollectionField,
): boolean {
  return fields.some(
    (field) => field.source === referenceOf(source) && field.sourceField === original.name,
  );
}

/** The primary source's keys, and the currency and the unit that a source's figures are in. */
function withEssentials(given: CollectionField[], reached: Definition[]): CollectionField[] {
  const fields = [...given];
  for (const source of reached) {
    const isPrimary = source === reached[0];
    const own = given.filter((field) => field.source === referenceOf(source));
    const needsCurrency = own.some(({ type }) => type === 'MONEY');
    const needsUnit = own.some(
      ({ type, measureType }) => type === 'QUANTITY' || measureType === 'PERUNIT',
    );
    const essentials = source.fields.filter(
      (field) =>
        (isPrimary && field.key) ||
        (needsCurrency && field.type === 'CURRENCY') ||
        (needsUnit && field.type === 'UOM'),
    );
    for (const original of essentials.filter((field) => !hasCopyOf(given, source, field))) {
      let { name } = original;
      while (fieldNamed({ fields }, name)) name = `${source.uniqueName.slice(0, 8)}${name}`;
      fields.push({ ...takenFrom(source, original, isPrimary), name, system: true });
    }
  }
  return fields;
}

/** A date that comes from a source gets its periods from the calendar, and any other from a pattern. */
function periodFields(date: CollectionField): CollectionField[] {
  return PERIODS.map((period) =>
    newField({
      name: `${date.name}${period}`,
      label: `${titleOfField(date)} (${period.toLowerCase()})`,
      type: 'TEXT',
      dimension: true,
      system: true,
      functionalType: 'TIMEDIMENSION',
      ...(date.source
        ? { source: referenceTo('DMDS', BuiltInSource.calendar), sourceField: `Cal${period}` }
        : { expression: `TO_CHAR("${date.name}", '${PERIOD_PATTERNS[period]}')` }),
    }),
  );
}

/** With none given, those of the primary source. Without one, logics fill every stored field. */
export function datamartFields(
  given: readonly CollectionField[],
  primary: Definition | undefined,
  sources: readonly Definition[],
  findings: Findings,
): CollectionField[] {
  const reached = primary
    ? [primary, ...joinsFrom(primary, sources).map(({ source }) => source)]
    : [];
  const chosen =
    primary && given.length === 0
      ? primary.fields.flatMap((field) =>
          field.aggregation ? [] : takenFrom(primary, field, true),
        )
      : given.map((field) => tied(field, reached, findings));
  const fields = withEssentials(chosen, reached);
  if (!primary && fields.length > 0 && keyFields({ fields }).length === 0) {
    findings.ofWhole('It needs a primary source, or key fields of its own.');
  }
  const periods = fields
    .filter(({ type, aggregation }) => type === 'DATE' && !aggregation)
    .flatMap(periodFields);
  return [...fields, ...periods.filter(({ name }) => !fieldNamed({ fields }, name))];
}
