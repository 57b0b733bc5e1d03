/** Changes to one definition, each made on the latest draft so that a colleague's other ones stay. */
import {
  commands,
  type AnalyticsSchema,
  type Client,
  type Definition,
} from '../../../client/index.ts';
import {
  BuiltInSource,
  referenceTo,
  type CollectionCode,
} from '../../../protocol/analytics/collections.ts';
import { sameValue } from '../../../protocol/json.ts';
import {
  definitionsIn,
  named,
  paramsOf,
  saveSchema,
  withDefinition,
} from '../../../tables/schemas.ts';
import { isReloadable, type Entry } from '../entries.ts';
import { amongNames, freeName } from '../names.ts';
import { NOUNS } from '../words.ts';

export function freeNameAmong(
  entries: readonly Entry[],
  code: CollectionCode,
  label: string,
): string {
  const names = entries
    .filter((entry) => entry.code === code)
    .map((it) => it.definition.uniqueName);
  return freeName([label], amongNames([...names, ...Object.values(BuiltInSource)]));
}

/** Refuses if the entry's own definition is no longer the one on screen. */
export async function latestDraft(client: Client, entry: Entry): Promise<AnalyticsSchema> {
  const { code, schema, definition } = entry;
  const latest = schema && (await client.call(commands.schemas.get, { params: paramsOf(schema) }));
  if (!latest) throw new Error(`This ${NOUNS[code]} has been deleted.`);
  const [seen, stored] = [schema, latest].map((draft) =>
    named(definitionsIn(draft, code), definition.uniqueName),
  );
  if (sameValue(seen, stored)) return latest;
  throw new Error(`Someone else has just saved this ${NOUNS[code]}. Check it, and try again.`);
}

export async function draftWith(
  client: Client,
  entry: Entry,
  definition: Definition,
): Promise<AnalyticsSchema> {
  return withDefinition(await latestDraft(client, entry), entry.code, definition);
}

export function isFilledByServer(code: CollectionCode, definition: Definition): boolean {
  return code === 'DM' ? definition.source !== null : isReloadable(definition);
}

/** New fields start empty. */
export async function fillAfterDeploy(
  client: Client,
  code: CollectionCode,
  definition: Definition,
): Promise<void> {
  if (!isFilledByServer(code, definition)) return;
  const params = { collection: referenceTo(code, definition.uniqueName) };
  await client.call(commands.analytics.reload, { params });
}

/** The main schema's own revert would take back the changes to every data source. */
export async function revert(client: Client, entry: Entry, production: Definition): Promise<void> {
  const draft = await latestDraft(client, entry);
  if (entry.code === 'DM') await client.call(commands.schemas.revert, { params: paramsOf(draft) });
  else await saveSchema(client, withDefinition(draft, 'DMDS', production), 'draft');
}
