import { vi } from 'vitest';
import { commands, type Client, type Json, type QueryInput } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import {
  DATA_TYPES,
  type CollectionFieldInput,
  type DefinitionInput,
} from '../../protocol/shapes/collection.ts';

const { schemas, analytics } = commands;

/** Reads `'Id:TEXT* Revenue:MONEY'`, where a star marks a key. */
export function fieldsOf(list: string, more: Record<string, Partial<CollectionFieldInput>> = {}) {
  return list.split(/\s+/).map((word): CollectionFieldInput => {
    const [name, type] = word.replace('*', '').split(':');
    return {
      name,
      type: DATA_TYPES.find((known) => known === type),
      key: word.endsWith('*'),
      ...more[name],
    };
  });
}

export async function draftOf(client: Client, schemaName = 'draft') {
  const found = await client.call(schemas.get, { params: { schemaName } });
  return found ?? client.call(schemas.create, { body: {} });
}

/** The main draft with these sources added, or put in the place of those of their names. */
export async function withSources(client: Client, ...sources: DefinitionInput[]) {
  const draft = await draftOf(client);
  const names = sources.map(({ uniqueName }) => uniqueName);
  const kept = draft.dataSources.filter(({ uniqueName }) => !names.includes(uniqueName));
  return { ...draft, dataSources: [...kept, ...sources] };
}

export async function deploySources(client: Client, ...sources: DefinitionInput[]) {
  const data = await withSources(client, ...sources);
  return client.call(schemas.save, { params: { options: ['deploy'] }, body: { data } });
}

export async function deployDatamart(client: Client, datamart: DefinitionInput) {
  const drafts = await client.call(schemas.list);
  const own = drafts.find(({ datamarts }) => datamarts[0]?.uniqueName === datamart.uniqueName);
  const schema =
    own ?? (await client.call(schemas.create, { body: { data: { label: datamart.uniqueName } } }));
  const data = { ...schema, datamarts: [datamart] };
  return client.call(schemas.save, { params: { options: ['deploy'] }, body: { data } });
}

export function loadSource(client: Client, collection: string, header: string, data: Json[][]) {
  const body = { data: { header: header.split(' '), data, options: { direct2ds: true } } };
  return client.call(analytics.load, { params: { collection }, body });
}

/** Waits for the job, and answers with the status that it left. */
export async function reload(client: Client, collection: string, source?: string) {
  await client.call(analytics.reload, { params: { collection, source } });
  const status = async () => (await client.call(analytics.status, { params: { collection } }))[0];
  await vi.waitUntil(async () => /READY|ERROR/.test((await status()).status), {
    interval: 20,
    timeout: 30_000,
  });
  return status();
}

/** Each row as its values in text, with a space between them. */
export async function queryLines(
  client: Client,
  datamart: string,
  projections: string[],
  more: Partial<QueryInput> = {},
) {
  const body = { data: { query: { datamart, projections, ...more } } };
  const { rows } = await client.call(analytics.query, { body });
  return rows.map((row) => projections.map((alias) => toText(row[alias] ?? 'null')).join(' '));
}
