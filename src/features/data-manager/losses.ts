/** What a deploy would drop. */
import {
  commands,
  UnknownCommandError,
  type AnalyticsSchema,
  type Client,
  type Definition,
} from '../../client/index.ts';
import { titleOfField } from '../../protocol/analytics/collections.ts';
import { sameValue } from '../../protocol/json.ts';
import { titleOfCollection } from '../../tables/collections.ts';
import { fetchProduction, named } from '../../tables/schemas.ts';
import { formatCount } from '../../ui/format.ts';

function keyOf({ fields }: Definition): string {
  const keys = fields.filter(({ key }) => key).map(({ name, type }) => `${name} ${type}`);
  return keys.toSorted().join();
}

/** From the definitions alone, so without the numbers of rows. */
export function lossesBetween(production: Definition, draft: Definition | undefined): string[] {
  const title = titleOfCollection(production);
  if (!draft) return [`${title} is deleted, with all its rows.`];
  if (keyOf(draft) !== keyOf(production) || draft.source !== production.source) {
    return [`${title} gets another key, so all its rows are deleted.`];
  }
  // A refresh fills again what comes from a source or an expression.
  const stored = production.fields.filter(
    ({ source, expression, system }) => source === null && expression === null && !system,
  );
  return stored.flatMap((field) => {
    const next = draft.fields.find(({ name }) => name === field.name);
    const place = `${titleOfField(field)} of ${title}`;
    if (!next) return `${place} is deleted, with its values.`;
    return next.type === field.type ? [] : `${place} changes its type, and may lose its values.`;
  });
}

/** As sentences. Where the server can preview, it also refuses a draft that is not valid. */
export async function fetchLosses(client: Client, draft: AnalyticsSchema): Promise<string[]> {
  try {
    const losses = await client.call(commands.schemas.previewDeploy, { body: { data: draft } });
    return losses.map(({ message, rows }) => `${message} That is ${formatCount(rows, 'row')}.`);
  } catch (error) {
    if (!(error instanceof UnknownCommandError)) throw error;
  }
  const { dataSources = [], datamarts = [] } = (await fetchProduction(client, draft)) ?? {};
  return [
    ...dataSources.flatMap((old) => lossesBetween(old, named(draft.dataSources, old.uniqueName))),
    ...datamarts.flatMap((old) => lossesBetween(old, draft.datamarts[0])),
  ];
}

/** The titles of the data sources, beside one, that deploying a draft would add, change or delete. */
export async function otherChangesIn(
  client: Client,
  draft: AnalyticsSchema,
  ownName: string,
): Promise<string[]> {
  const before = (await fetchProduction(client, draft))?.dataSources ?? [];
  const after = draft.dataSources;
  const changed = [
    ...after.filter((source) => !sameValue(source, named(before, source.uniqueName))),
    ...before.filter(({ uniqueName }) => !named(after, uniqueName)),
  ];
  return changed.filter(({ uniqueName }) => uniqueName !== ownName).map(titleOfCollection);
}
