import { BUILT_IN_SOURCES } from '../../../protocol/analytics/built-in.ts';
/** Creating, saving, copying and deleting schemas. */
import { nameFromLabel } from '../../../protocol/analytics/collections.ts';
import { Limits } from '../../../protocol/limits.ts';
import {
  definitionSchema,
  type AnalyticsSchema,
  type Definition,
  type Loss,
} from '../../../protocol/shapes/collection.ts';
import { inTransaction, type Context } from '../../context.ts';
import type { SchemaKind } from '../../db/schemas/analytics.ts';
import { invalid, missing, Refusal, staleVersion } from '../../refusal.ts';
import { checkedDatamart } from '../definitions/check-datamart.ts';
import { checkedSources } from '../definitions/check-sources.ts';
import { sameName } from '../definitions/fields.ts';
import { loadCatalogue, sourcesIn } from '../storage/catalogue.ts';
import { deploy } from './deploy.ts';
import { lossesOf, planDeploy } from './plan-deploy.ts';
import {
  definitionOf,
  draftNameOf,
  getSchema,
  insertSchema,
  loadSchemas,
  lockSchemas,
  productionOf,
  storeSchema,
  type StoredSchema,
} from './store.ts';

function changingSchemas<Result>(
  outer: Context,
  work: (context: Context) => Promise<Result>,
): Promise<Result> {
  return inTransaction(outer, async (context) => {
    await lockSchemas(context);
    return work(context);
  });
}

async function findMain(context: Context): Promise<StoredSchema | undefined> {
  return (await loadSchemas(context)).find(({ kind }) => kind === 'main');
}

async function deployedDefinitions(context: Context, schema: StoredSchema): Promise<Definition[]> {
  return productionOf(schema, await loadCatalogue(context)).map(definitionOf);
}

/** The main schema with a draft. Its built-in sources are deployed at once, so that rates can be loaded. */
export function ensureMainSchema(outer: Context): Promise<StoredSchema> {
  return changingSchemas(outer, async (context) => {
    const main = (await findMain(context)) ?? (await insertSchema(context, 'main', 'Data Sources'));
    if (main.draft && main.isDeployed) return main;
    if (!main.isDeployed) await deploy(context, main, BUILT_IN_SOURCES);
    const draft = main.draft ?? (await deployedDefinitions(context, main));
    return storeSchema(context, { ...main, draft, isDeployed: true });
  });
}

async function freeDatamartName(context: Context, wanted: string): Promise<string> {
  const drafts = (await loadSchemas(context)).flatMap(({ kind, draft }) =>
    kind === 'main' ? [] : (draft ?? []),
  );
  const deployed = (await loadCatalogue(context)).filter(({ code }) => code === 'DM');
  const taken = [...drafts, ...deployed].map(({ uniqueName }) => uniqueName);
  const stem = wanted.slice(0, Limits.analyticsNameLength - 4);
  for (let number = 1; ; number += 1) {
    const name = number === 1 ? stem : `${stem}${number}`;
    if (!taken.some((other) => sameName(other, name))) return name;
  }
}

async function addDatamartSchema(
  context: Context,
  kind: SchemaKind,
  datamart: Definition,
): Promise<StoredSchema> {
  const uniqueName = await freeDatamartName(context, datamart.uniqueName);
  const schema = await insertSchema(context, kind, datamart.label);
  return storeSchema(context, { ...schema, draft: [{ ...datamart, uniqueName }] });
}

export function createSchema(
  outer: Context,
  label: string | null,
  isSimulation: boolean,
): Promise<StoredSchema> {
  return changingSchemas(outer, async (context) => {
    const hadMain = (await findMain(context))?.draft;
    const main = await ensureMainSchema(context);
    if (!hadMain && !isSimulation) return main;
    const empty = definitionSchema.parse({ uniqueName: nameFromLabel(label ?? 'Datamart'), label });
    return addDatamartSchema(context, isSimulation ? 'simulation' : 'datamart', empty);
  });
}

async function checkedDraft(
  context: Context,
  given: AnalyticsSchema,
): Promise<StoredSchema & { draft: Definition[] }> {
  const { schema, isDraft } = await getSchema(context, given.uniqueName);
  if (!isDraft)
    throw new Refusal(`A production schema cannot be saved. Save ${draftNameOf(schema)}.`);
  if (given.version !== schema.version) throw staleVersion('schema');
  const label = given.label ?? schema.label;

  if (schema.kind === 'main') {
    if (given.datamarts.length > 0) {
      throw invalid({
        datamarts: 'Each datamart needs a schema of its own, from datamart.newschema.',
      });
    }
    return { ...schema, label, draft: await checkedSources(context, given.dataSources) };
  }
  const [datamart, second] = given.datamarts;
  if (!datamart || second || given.dataSources.length > 0) {
    throw invalid({ datamarts: 'This schema holds exactly one datamart, and no data source.' });
  }
  const sources = (await findMain(context))?.draft ?? sourcesIn(await loadCatalogue(context));
  return { ...schema, label, draft: [checkedDatamart(datamart, sources)] };
}

export function saveSchema(
  outer: Context,
  given: AnalyticsSchema,
  deploys: boolean,
): Promise<StoredSchema> {
  return changingSchemas(outer, async (context) => {
    const schema = await checkedDraft(context, given);
    if (!deploys) return storeSchema(context, schema);
    await deploy(context, schema, schema.draft);
    // A datamart may have been checked against sources that are only drafts.
    const draft =
      schema.kind === 'main' ? schema.draft : await deployedDefinitions(context, schema);
    return storeSchema(context, { ...schema, draft, isDeployed: true });
  });
}

export async function previewDeploy(context: Context, given: AnalyticsSchema): Promise<Loss[]> {
  const schema = await checkedDraft(context, given);
  const losses: Loss[] = [];
  for (const step of planDeploy(schema, schema.draft, await loadCatalogue(context))) {
    losses.push(...(await lossesOf(context, step)));
  }
  return losses;
}

export function relabelSchema(
  outer: Context,
  {
    uniqueName,
    version,
    label,
  }: { uniqueName: string; version: number | null; label: string | null },
): Promise<StoredSchema> {
  return changingSchemas(outer, async (context) => {
    const { schema } = await getSchema(context, uniqueName);
    if (version !== null && version !== schema.version) throw staleVersion('schema');
    return storeSchema(context, { ...schema, label });
  });
}

export function copySchema(outer: Context, name: string): Promise<StoredSchema> {
  return changingSchemas(outer, async (context) => {
    const { schema, isDraft } = await getSchema(context, name);
    const [datamart] = isDraft ? (schema.draft ?? []) : await deployedDefinitions(context, schema);
    if (schema.kind === 'main' || !datamart) {
      throw new Refusal('A partition has one main schema, so it cannot be copied.');
    }
    const label = `${datamart.label ?? datamart.uniqueName} (copy)`;
    return addDatamartSchema(context, schema.kind, { ...datamart, label });
  });
}

export function revertSchema(outer: Context, name: string): Promise<StoredSchema> {
  return changingSchemas(outer, async (context) => {
    const { schema } = await getSchema(context, name);
    if (!schema.isDeployed) throw missing(`production schema that ${name} could go back to`);
    return storeSchema(context, { ...schema, draft: await deployedDefinitions(context, schema) });
  });
}

export function deleteSchema(outer: Context, name: string): Promise<StoredSchema> {
  return changingSchemas(outer, async (context) => {
    const { schema, isDraft } = await getSchema(context, name);
    if (isDraft) return storeSchema(context, { ...schema, draft: null });
    await deploy(context, schema, []);
    return storeSchema(context, { ...schema, isDeployed: false });
  });
}
