/** The deployed data sources and datamarts of a partition. */
import { sql } from 'kysely';
import type { CollectionCode } from '../../../protocol/analytics/collections.ts';
import { quote } from '../../../protocol/fields.ts';
import type { Definition } from '../../../protocol/shapes/collection.ts';
import type { Context } from '../../context.ts';
import type { BuiltRollups, SchemaKind } from '../../db/schemas/analytics.ts';
import { missing } from '../../refusal.ts';
import type { Sql } from '../../tables/table.ts';
import { sameName } from '../definitions/fields.ts';

export interface Deployed extends Definition {
  id: number;
  code: CollectionCode;
  typedId: string;
  version: number;
  schemaId: number;
  schemaKind: SchemaKind;
  dataVersion: number;
  rowCount: number;
  sourceVersions: Record<string, number>;
  builtRollups: BuiltRollups | null;
  /** For one that has no table of its own: the query that gives its rows. */
  rows?: Sql;
}

export type Catalogue = readonly Deployed[];

const CODES_BY_PREFIX: ReadonlyMap<string, CollectionCode> = new Map([
  ['DM', 'DM'],
  ['DMDS', 'DMDS'],
  ['DS', 'DMDS'],
  // A source's feed is its buffer.
  ['DMF', 'DMDS'],
]);

export async function loadCatalogue({ db, user }: Context): Promise<Catalogue> {
  const rows = await db
    .selectFrom('collections as c')
    .innerJoin('analytics_schemas as s', 's.id', 'c.schema_id')
    .select([
      'c.id',
      'c.version',
      'c.type_code as code',
      'c.schema_id as schemaId',
      's.kind as schemaKind',
      'c.data_version as dataVersion',
      'c.row_count as rowCount',
      'c.source_versions as sourceVersions',
      'c.rollups as builtRollups',
      // It holds no decimals, and plain JSON is parsed many times quicker.
      sql<Definition>`c.definition::json`.as('definition'),
    ])
    .where('c.partition_id', '=', user.partitionId)
    .orderBy('c.id')
    .execute();
  return rows.map(({ definition, ...row }) => ({
    ...definition,
    ...row,
    typedId: `${row.id}.${row.code}`,
  }));
}

export function codeNamed(prefix: string): CollectionCode | undefined {
  return CODES_BY_PREFIX.get(prefix);
}

export function sourcesIn(catalogue: Catalogue): Deployed[] {
  return catalogue.filter(({ code }) => code === 'DMDS');
}

/**
 * Takes `12.DM`, `DM.12`, `DM.Sales`, `prod.Sales` or `Sales`. A bare name that both a datamart and
 * a source have means the one of `preferred`.
 */
export function findCollection(
  catalogue: Catalogue,
  reference: string,
  preferred: CollectionCode = 'DM',
): Deployed | undefined {
  const parts = reference.replace(/^prod\./, '').split('.');
  const [name = '', prefix, extra] = codeNamed(parts[0] ?? '') ? parts.toReversed() : parts;
  if (extra !== undefined) return undefined;
  const matches = catalogue.filter(
    ({ id, uniqueName, code }) =>
      (prefix === undefined || code === codeNamed(prefix)) &&
      (String(id) === name || sameName(uniqueName, name)),
  );
  return matches.find(({ code }) => code === preferred) ?? matches[0];
}

export function collectionIn(
  catalogue: Catalogue,
  reference: string,
  preferred?: CollectionCode,
): Deployed {
  const collection = findCollection(catalogue, reference, preferred);
  if (!collection) throw missing(`deployed datamart or data source ${quote(reference)}`);
  return collection;
}

export async function getCollection(
  context: Context,
  reference: string,
  preferred?: CollectionCode,
): Promise<Deployed> {
  return collectionIn(await loadCatalogue(context), reference, preferred);
}

/** Whether its rows are copied from sources, and so cannot be added or deleted. */
export function isDerived(collection: Definition): boolean {
  return collection.source !== null;
}
