/** Schemas as they are stored, and as the API shows them. */
import { isDeepStrictEqual } from 'node:util';
import { MAIN_DRAFT, productionNameOf } from '../../../protocol/analytics/collections.ts';
import { quote } from '../../../protocol/fields.ts';
import type { JsonObject } from '../../../protocol/json.ts';
import {
  definitionSchema,
  type AnalyticsSchema,
  type Definition,
} from '../../../protocol/shapes/collection.ts';
import type { Context } from '../../context.ts';
import { createdBy, jsonb, lockUntilCommit, touchedBy } from '../../db/database.ts';
import type { SchemaKind } from '../../db/schemas/analytics.ts';
import { missing } from '../../refusal.ts';
import { describeDefinition } from '../definitions/describe.ts';
import type { Catalogue, Deployed } from '../storage/catalogue.ts';

export interface StoredSchema {
  id: number;
  version: number;
  kind: SchemaKind;
  label: string | null;
  draft: Definition[] | null;
  isDeployed: boolean;
}

export interface NamedSchema {
  schema: StoredSchema;
  isDraft: boolean;
}

export function draftNameOf({ id, kind }: Pick<StoredSchema, 'id' | 'kind'>): string {
  return kind === 'main' ? MAIN_DRAFT : `S${String(id).padStart(6, '0')}`;
}

/** Datamarts depend on the main schema, so all of a partition's schemas change one at a time. */
export function lockSchemas({ db, user }: Context): Promise<void> {
  return lockUntilCommit(db, `analytics schemas/${user.partitionId}`);
}

export function loadSchemas({ db, user }: Context): Promise<StoredSchema[]> {
  return db
    .selectFrom('analytics_schemas')
    .select(['id', 'version', 'kind', 'label', 'draft', 'is_deployed as isDeployed'])
    .where('partition_id', '=', user.partitionId)
    .orderBy('id')
    .execute();
}

export async function findSchema(context: Context, name: string): Promise<NamedSchema | null> {
  for (const schema of await loadSchemas(context)) {
    const draftName = draftNameOf(schema);
    if (schema.draft && name === draftName) return { schema, isDraft: true };
    if (schema.isDeployed && name === productionNameOf(draftName))
      return { schema, isDraft: false };
  }
  return null;
}

export async function getSchema(context: Context, name: string): Promise<NamedSchema> {
  const found = await findSchema(context, name);
  if (!found) throw missing(`schema ${quote(name)}`);
  return found;
}

export async function insertSchema(
  { db, user }: Context,
  kind: SchemaKind,
  label: string | null,
): Promise<StoredSchema> {
  const { id, version } = await db
    .insertInto('analytics_schemas')
    .values({ ...createdBy(user), kind, label })
    .returning(['id', 'version'])
    .executeTakeFirstOrThrow();
  return { id, version, kind, label, draft: null, isDeployed: false };
}

/** Answers with it at its new version. One that is neither a draft nor deployed is deleted. */
export async function storeSchema(
  { db, user }: Context,
  schema: StoredSchema,
): Promise<StoredSchema> {
  const { id, label, draft, isDeployed } = schema;
  if (!draft && !isDeployed) {
    await db.deleteFrom('analytics_schemas').where('id', '=', id).execute();
    return schema;
  }
  const { version } = await db
    .updateTable('analytics_schemas')
    .set({ ...touchedBy(user.id), label, draft: draft && jsonb(draft), is_deployed: isDeployed })
    .where('id', '=', id)
    .returning('version')
    .executeTakeFirstOrThrow();
  return { ...schema, version };
}

export function productionOf(schema: StoredSchema, catalogue: Catalogue): Deployed[] {
  return catalogue.filter(({ schemaId }) => schemaId === schema.id);
}

/** Without what a deployed one knows about its rows. */
export function definitionOf(definition: Definition): Definition {
  return definitionSchema.parse(definition);
}

export function isSameDefinition(left: Definition, right: Definition | undefined): boolean {
  return right !== undefined && isDeepStrictEqual(definitionOf(left), definitionOf(right));
}

export function describeSchema({ schema, isDraft }: NamedSchema, catalogue: Catalogue): JsonObject {
  const production = productionOf(schema, catalogue);
  const deployedAs = (definition: Definition): Deployed | undefined =>
    production.find(({ uniqueName }) => uniqueName === definition.uniqueName);
  const definitions = isDraft ? (schema.draft ?? []) : production;
  const isMain = schema.kind === 'main';
  const described = definitions.map((definition) => ({
    ...describeDefinition(definitionOf(definition), isMain ? 'DMDS' : 'DM'),
    typedId: deployedAs(definition)?.typedId,
  }));
  const header: Omit<AnalyticsSchema, 'dataSources' | 'datamarts'> = {
    uniqueName: isDraft ? draftNameOf(schema) : productionNameOf(draftNameOf(schema)),
    version: schema.version,
    label: schema.label,
    main: isMain,
    simulation: schema.kind === 'simulation',
    draft: isDraft,
    deployed: schema.isDeployed,
    changed:
      definitions.length !== production.length ||
      definitions.some((definition) => !isSameDefinition(definition, deployedAs(definition))),
  };
  return { ...header, dataSources: isMain ? described : [], datamarts: isMain ? [] : described };
}
