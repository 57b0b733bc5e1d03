/** Changes to a datamart's definition that touch several of its fields. */
import type { CollectionField, Definition } from '../../../client/index.ts';
import { nameIn, referenceTo } from '../../../protocol/analytics/collections.ts';
import { joinsFrom } from '../../../protocol/analytics/joins.ts';
import type { FunctionalType } from '../../../protocol/shapes/collection.ts';
import { named } from '../../../tables/schemas.ts';
import { withFieldsOf } from '../fields.ts';

export function withRole(
  fields: readonly CollectionField[],
  role: FunctionalType,
  holder: string | null | undefined,
): CollectionField[] {
  return fields.map((field) => {
    if (field.name === holder) return { ...field, functionalType: role };
    return field.functionalType === role ? { ...field, functionalType: null } : field;
  });
}

/** The primary source, and then those that can be joined to it. */
export function reachableSources(
  { source }: Pick<Definition, 'source'>,
  sources: readonly Definition[],
): Definition[] {
  const primary = named(sources, nameIn(source ?? ''));
  return primary ? [primary, ...joinsFrom(primary, sources).map((join) => join.source)] : [];
}

/** All the fields of a new primary source, with those of the others that it does not cut off. */
export function onPrimary(
  fields: readonly CollectionField[],
  primary: Definition,
  sources: readonly Definition[],
): Pick<Definition, 'source' | 'fields'> {
  const source = referenceTo('DMDS', primary.uniqueName);
  const joined = reachableSources({ source }, sources)
    .slice(1)
    .map(({ uniqueName }) => referenceTo('DMDS', uniqueName));
  const kept = fields.filter((field) => field.source === null || joined.includes(field.source));
  const stored = primary.fields.filter(({ aggregation }) => !aggregation);
  const own = withFieldsOf(kept, primary, stored).slice(kept.length);

  const first = (type: string): string | undefined => own.find((it) => it.type === type)?.name;
  const dated = withRole([...own, ...kept], 'PRICINGDATE', first('DATE'));
  return { source, fields: withRole(dated, 'PERUNITBASIS', first('QUANTITY')) };
}
