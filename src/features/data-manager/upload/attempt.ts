/** One try at making a datamart from a file. It is kept until it succeeds, so that it can go on. */
import * as z from 'zod';
import { randomId, type Client } from '../../../client/index.ts';
import { BuiltInSource } from '../../../protocol/analytics/collections.ts';
import {
  deleteSchema,
  fetchDrafts,
  fetchProduction,
  mainDraft,
  named,
  saveSchema,
  withoutSource,
} from '../../../tables/schemas.ts';
import { fetchLosses } from '../losses.ts';
import { amongNames, freeName } from '../names.ts';

export const attemptSchema = z.object({
  resourceId: z.string(),
  /** Of the file and of what was said about it. */
  fingerprint: z.string(),
  /** Of both the data source and the datamart. */
  name: z.string(),
});
export type Attempt = z.output<typeof attemptSchema>;

export async function newAttempt(
  client: Client,
  label: string,
  fingerprint: string,
): Promise<Attempt> {
  const drafts = await fetchDrafts(client);
  const productions = await Promise.all(drafts.map((draft) => fetchProduction(client, draft)));
  const taken = [...drafts, ...productions]
    .flatMap((schema) => (schema ? [...schema.dataSources, ...schema.datamarts] : []))
    .map(({ uniqueName }) => uniqueName);
  const name = freeName([label], amongNames([...taken, ...Object.values(BuiltInSource)]));
  return { resourceId: randomId(), fingerprint, name };
}

/** All data sources are deployed together, so a colleague's saved changes would go along. */
export async function refuseOtherLosses(client: Client): Promise<void> {
  const main = await mainDraft(client);
  const losses = await fetchLosses(client, main);
  if (losses.length === 0) return;
  const advice = 'Deploy or revert those changes in the data manager first.';
  throw new Error(
    `Saved changes to other data sources would drop data. ${losses.join(' ')} ${advice}`,
  );
}

/** Deletes what an attempt has made. */
export async function undoAttempt(client: Client, { name }: Attempt): Promise<void> {
  const drafts = await fetchDrafts(client);
  const holder = drafts.find(({ datamarts }) => named(datamarts, name));
  const hasSource = drafts.some(({ dataSources }) => named(dataSources, name));
  if (hasSource) await refuseOtherLosses(client);
  if (holder) await deleteSchema(client, holder);
  if (hasSource) await saveSchema(client, withoutSource(await mainDraft(client), name), 'deploy');
}
