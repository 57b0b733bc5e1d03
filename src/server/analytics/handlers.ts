import { commands } from '../../protocol/commands/index.ts';
import type { Context } from '../context.ts';
import { handle, type Reply } from '../http/handler.ts';
import { backupHandlers } from './backup/handlers.ts';
import { dataLoadHandlers } from './data-loads/handlers.ts';
import { describeDefinition } from './definitions/describe.ts';
import { describeCollections, loadStates } from './describe.ts';
import { loadHandlers } from './loads/handlers.ts';
import { queryHandlers } from './query/handlers.ts';
import { schemaHandlers } from './schemas/handlers.ts';
import { draftNameOf, loadSchemas } from './schemas/store.ts';
import {
  codeNamed,
  collectionIn,
  getCollection,
  loadCatalogue,
  sourcesIn,
  type Catalogue,
  type Deployed,
} from './storage/catalogue.ts';

const { analytics } = commands;

/** Model tables and rollups, of which no partition has any that stand by themselves. */
const ABSENT_TYPES = ['DMT', 'DMR'];

async function collectionsReply(
  context: Context,
  choose: (catalogue: Catalogue) => readonly Deployed[],
): Promise<Reply> {
  const catalogue = await loadCatalogue(context);
  return { data: await describeCollections(context, catalogue, choose(catalogue)) };
}

function chosenBy(catalogue: Catalogue, typeOrCollection: string | undefined): readonly Deployed[] {
  if (typeOrCollection === undefined) return catalogue;
  if (ABSENT_TYPES.includes(typeOrCollection)) return [];
  const wanted = codeNamed(typeOrCollection);
  return wanted
    ? catalogue.filter(({ code }) => code === wanted)
    : [collectionIn(catalogue, typeOrCollection)];
}

export const analyticsHandlers = [
  ...schemaHandlers,
  ...loadHandlers,
  ...dataLoadHandlers,
  ...queryHandlers,
  ...backupHandlers,

  handle(analytics.collections, (context, { params }) =>
    collectionsReply(context, (catalogue) => chosenBy(catalogue, params.typeOrCollection)),
  ),

  handle(analytics.dataSource, async (context, { params: { uniqueName } }) => {
    if (uniqueName !== undefined) {
      return collectionsReply(context, (catalogue) => [
        collectionIn(sourcesIn(catalogue), uniqueName),
      ]);
    }
    return { data: sourcesIn(await loadCatalogue(context)).map((source) => source.uniqueName) };
  }),

  handle(analytics.datamarts, async (context, { params }) => {
    if (!params.draft) return collectionsReply(context, (catalogue) => chosenBy(catalogue, 'DM'));
    const schemas = (await loadSchemas(context)).filter(({ kind }) => kind === 'datamart');
    const drafts = schemas.flatMap((schema) =>
      (schema.draft ?? []).map((draft) => ({
        ...describeDefinition(draft, 'DM'),
        schemaName: draftNameOf(schema),
      })),
    );
    return { data: drafts };
  }),

  handle(analytics.status, async (context, { params }) => {
    const one =
      params.collection === undefined ? null : await getCollection(context, params.collection);
    const states = [...(await loadStates(context)).values()];
    return { data: states.filter(({ typedId }) => !one || typedId === one.typedId) };
  }),
];
