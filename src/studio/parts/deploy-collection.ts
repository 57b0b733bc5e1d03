import {
  commands,
  UnknownCommandError,
  ValidationError,
  type AnalyticsSchema,
  type Client,
  type Collection,
  type Definition,
} from '../../client/index.ts';
import { MAIN_DRAFT, type CollectionCode } from '../../protocol/analytics/collections.ts';
import {
  definitionsIn,
  emptyDatamartSchema,
  fetchDrafts,
  fetchSchema,
  mainDraft,
  named,
  saveSchema,
  withDefinition,
} from '../../tables/schemas.ts';
import type { ObjectImport } from '../import/object-import.ts';
import { changedParts, riskyChange, withStoredFields } from './collection-changes.ts';
import { plainDefinition } from './collection-files.ts';

export interface Wanted {
  /** The file that is blamed. */
  path: string;
  code: CollectionCode;
  definition: Definition;
}

export async function fetchCollections(
  client: Client | null,
  code: CollectionCode,
): Promise<Collection[]> {
  const params = { typeOrCollection: code };
  return (await client?.call(commands.analytics.collections, { params })) ?? [];
}

async function findDraft(
  client: Client,
  { code, definition }: Wanted,
): Promise<AnalyticsSchema | null> {
  if (code === 'DMDS') return fetchSchema(client, MAIN_DRAFT);
  const drafts = await fetchDrafts(client);
  return drafts.find((draft) => named(definitionsIn(draft, code), definition.uniqueName)) ?? null;
}

async function newDraft(writer: Client, { code, definition }: Wanted): Promise<AnalyticsSchema> {
  const main = await mainDraft(writer);
  return code === 'DMDS'
    ? main
    : emptyDatamartSchema(writer, definition.label ?? definition.uniqueName);
}

/** A deploy would put someone's unfinished work into force, or overwrite it. */
function hasPendingWork(draft: AnalyticsSchema): boolean {
  const isBlank = !draft.main && draft.datamarts.every(({ fields }) => fields.length === 0);
  return (draft.changed || (!draft.deployed && !draft.main)) && !isBlank;
}

async function lossesOf(
  { context: { writer } }: ObjectImport,
  client: Client,
  data: AnalyticsSchema,
  risk: string | null,
): Promise<string[]> {
  try {
    const losses = await client.call(commands.schemas.previewDeploy, { body: { data } });
    return losses.map(({ message }) => message);
  } catch (error) {
    if (error instanceof UnknownCommandError) return risk ? [risk] : [];
    // Before anything is stored, it may only lack what the project's other objects will bring.
    if (!writer && error instanceof ValidationError) return [];
    throw error;
  }
}

/** Deploys the definition unless it is deployed already. Answers with it, and the fields that stay. */
export async function deployCollection(
  run: ObjectImport,
  wanted: Wanted,
  deployed: Collection | undefined,
): Promise<Definition> {
  const { client, writer, project } = run.context;
  const { path, code } = wanted;
  const stored = deployed && plainDefinition(deployed, code);
  const definition = withStoredFields(wanted.definition, stored);
  const sources = stored && code === 'DM' ? await fetchCollections(client, 'DMDS') : [];
  const parts = stored ? changedParts(definition, stored, sources) : [];
  if (stored && parts.length === 0) {
    run.note('unchanged');
    return definition;
  }

  const draft = client && (await findDraft(client, wanted));
  if (draft && hasPendingWork(draft)) {
    const advice = 'Deploy or discard them in the data manager first.';
    throw project.fault(path, `Its schema has changes that are not deployed. ${advice}`);
  }
  if (client && draft && stored) {
    const data = withDefinition(draft, code, definition);
    const losses = await lossesOf(run, client, data, riskyChange(definition, stored));
    if (losses.length > 0) {
      const advice = 'Make this change in the data manager, or delete the rows first.';
      throw project.fault(
        path,
        `Importing it would drop stored data. ${losses.join(' ')} ${advice}`,
      );
    }
  }
  if (writer) {
    const schema = draft ?? (await newDraft(writer, wanted));
    await saveSchema(writer, withDefinition(schema, code, definition), 'deploy');
  }
  run.note(stored ? 'changed' : 'new', parts);
  return definition;
}
