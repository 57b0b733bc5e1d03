/** Deploys the data source and the datamart of a plan. What is there already is left as it is. */
import type { AnalyticsSchema, Client } from '../../../client/index.ts';
import { CUSTOMERS, PRODUCTS } from '../../../protocol/master-types.ts';
import { definitionSchema } from '../../../protocol/shapes/collection.ts';
import {
  emptyDatamartSchema,
  fetchDrafts,
  mainDraft,
  named,
  saveSchema,
  withDefinition,
} from '../../../tables/schemas.ts';
import { amongNames, freeName } from '../names.ts';
import { refuseOtherLosses } from './attempt.ts';
import { datamartOf, sourceOf, type Link } from './definitions.ts';
import type { UploadPlan } from './plan.ts';

const MASTERS = [PRODUCTS, CUSTOMERS];

function linksOf(plan: UploadPlan, { dataSources }: AnalyticsSchema): Link[] {
  return MASTERS.flatMap(({ noun, typeCode }) => {
    const column = plan[noun];
    const source = dataSources.find(({ sourceTypeCode }) => sourceTypeCode === typeCode);
    return column !== null && source ? { column, source } : [];
  });
}

/** The server works out the fields of a replicated source, and the columns are named after them. */
async function addReplicas(
  client: Client,
  plan: UploadPlan,
  name: string,
): Promise<AnalyticsSchema> {
  const main = await mainDraft(client);
  const isTaken = amongNames([name, ...main.dataSources.map(({ uniqueName }) => uniqueName)]);
  const lacking = MASTERS.filter(({ noun }) => plan[noun] !== null)
    .filter(({ typeCode }) => main.dataSources.every((it) => it.sourceTypeCode !== typeCode))
    .map(({ noun, title, typeCode }) =>
      definitionSchema.parse({
        uniqueName: freeName([noun], isTaken),
        label: title,
        sourceTypeCode: typeCode,
      }),
    );
  if (lacking.length === 0) return main;
  return saveSchema(client, { ...main, dataSources: [...main.dataSources, ...lacking] }, 'deploy');
}

/** Answers with the links, whose sources may still be empty. */
export async function deployPlan(client: Client, plan: UploadPlan, name: string): Promise<Link[]> {
  await refuseOtherLosses(client);
  const main = await addReplicas(client, plan, name);
  const links = linksOf(plan, main);
  let source = named(main.dataSources, name);
  if (!source) {
    source = sourceOf(plan, name, main.dataSources, links);
    await saveSchema(client, withDefinition(main, 'DMDS', source), 'deploy');
  }

  const own = (await fetchDrafts(client)).find(({ datamarts }) => named(datamarts, name));
  const schema = own ?? (await emptyDatamartSchema(client, plan.label.trim()));
  const datamart = datamartOf(plan, name, source, links);
  await saveSchema(client, withDefinition(schema, 'DM', datamart), 'deploy');
  return links;
}
