import { useQuery, useQueryClient, type UseQueryOptions } from '@tanstack/react-query';
import {
  commands,
  fetchOf,
  lookupTableSchema,
  type Client,
  type Input,
  type LogicElement,
} from '../../../client/index.ts';
import { CUSTOMERS, PRODUCTS, type MasterType } from '../../../protocol/master-types.ts';
import { valueInputs } from '../../../protocol/shapes/inputs.ts';
import { collectRows } from '../../../tables/collect-rows.ts';
import { loadMasterTables } from '../../../tables/master-tables.ts';
import { useClient } from '../../../ui/session.ts';
import { representatives } from '../../../ui/versions/versions.ts';
import type { Term, Vocabulary } from './completion.ts';

async function masterTerms(
  client: Client,
  master: MasterType,
): Promise<{ fields: Term[]; extensions: Term[] }> {
  const { main, extensions } = await loadMasterTables(client, master);
  return {
    fields: main.fields
      .filter(({ isSpare }) => !isSpare)
      .map(({ name, label, title }) => ({ name: label ?? name, label: title })),
    extensions: extensions.map(({ address, title }) => ({
      name: address.part ?? title,
      label: title,
    })),
  };
}

async function tableTerms(client: Client): Promise<Term[]> {
  const tables = await collectRows(client.pages(fetchOf('LT', lookupTableSchema)));
  return representatives(tables).map(({ uniqueName, label }) => ({ name: uniqueName, label }));
}

async function libraryPaths(client: Client): Promise<string[]> {
  const byOwner = (await client.call(commands.logics.libraryMethods)) ?? {};
  return Object.entries(byOwner).flatMap(([owner, methods]) =>
    methods.map(({ methodName }) => `${owner}.${methodName}`),
  );
}

/** What the user may not read, or the server lacks, is simply not offered. */
function ifAvailable<Value>(loading: Promise<Value>): Promise<Value | undefined> {
  return loading.catch(() => undefined);
}

function vocabularyQuery(client: Client): UseQueryOptions<Vocabulary> {
  return {
    queryKey: ['logic vocabulary'],
    async queryFn() {
      const [members, libraryMethods, tables, products, customers] = await Promise.all([
        ifAvailable(client.call(commands.logics.bindingMembers)),
        ifAvailable(libraryPaths(client)),
        ifAvailable(tableTerms(client)),
        ifAvailable(masterTerms(client, PRODUCTS)),
        ifAvailable(masterTerms(client, CUSTOMERS)),
      ]);
      return {
        members,
        libraryMethods,
        tables,
        productFields: products?.fields,
        productExtensions: products?.extensions,
        customerFields: customers?.fields,
        customerExtensions: customers?.extensions,
      };
    },
  };
}

/** Whoever types before the partition's words have come gets them when they do. */
export function useVocabulary(
  isNeeded: boolean,
  earlier: readonly LogicElement[],
  inputs: readonly Input[],
): () => Promise<Vocabulary> {
  const queryClient = useQueryClient();
  const query = vocabularyQuery(useClient());
  useQuery({ ...query, enabled: isNeeded });
  return async () => ({
    ...(await queryClient.ensureQueryData(query)),
    elements: earlier.map(({ elementName, elementLabel }) => ({
      name: elementName,
      label: elementLabel,
    })),
    inputs: valueInputs(inputs),
  });
}
