/** What a deploy has to do to each table, and what stored data that costs. */
import { sql } from 'kysely';
import {
  nameIn,
  titleOfField,
  valueTypeOfData,
  type CollectionCode,
} from '../../../protocol/analytics/collections.ts';
import type { CollectionField, Definition, Loss } from '../../../protocol/shapes/collection.ts';
import type { Context } from '../../context.ts';
import { invalid, Refusal } from '../../refusal.ts';
import { checkedDatamart } from '../definitions/check-datamart.ts';
import {
  columnSql,
  keyFields,
  sameName,
  storedFields,
  titleOfDefinition,
} from '../definitions/fields.ts';
import { isDerived, sourcesIn, type Catalogue, type Deployed } from '../storage/catalogue.ts';
import { tableOf } from '../storage/ddl.ts';
import { definitionOf, isSameDefinition, productionOf, type StoredSchema } from './store.ts';

export interface Step {
  code: CollectionCode;
  before: Deployed | undefined;
  after: Definition | undefined;
  /** Whether the rows that it has can stay. */
  keepsRows: boolean;
  dropped: CollectionField[];
  added: CollectionField[];
}

function keepsValues(before: CollectionField, after: CollectionField): boolean {
  const [was, is] = [before, after].map(({ type }) => valueTypeOfData(type));
  const fits = was === is || (was === 'integer' && is === 'decimal');
  return before.name === after.name && fits && (before.source === null) === (after.source === null);
}

function keepsKeys(before: Definition, after: Definition): boolean {
  if (before.source !== after.source) return false;
  if (isDerived(after)) return true;
  const [was, is] = [keyFields(before), keyFields(after)];
  return (
    was.length === is.length && was.every((key) => is.some((other) => keepsValues(key, other)))
  );
}

function stepOf(
  code: CollectionCode,
  before: Deployed | undefined,
  after: Definition | undefined,
): Step {
  const [was, is] = [before ? storedFields(before) : [], after ? storedFields(after) : []];
  return {
    code,
    before,
    after,
    keepsRows: before !== undefined && after !== undefined && keepsKeys(before, after),
    dropped: was.filter((field) => !is.some((other) => keepsValues(field, other))),
    added: is.filter((field) => !was.some((other) => keepsValues(other, field))),
  };
}

function explained<Result>(work: () => Result, advice: string): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`${advice} ${error.message}`, error.details);
  }
}

/** The deployed datamarts follow their sources' types, and lose their rows with their primary one. */
function sourceSteps(sources: readonly Definition[], catalogue: Catalogue): Step[] {
  const deployed = sourcesIn(catalogue);
  const names = new Set([...deployed, ...sources].map(({ uniqueName }) => uniqueName));
  const steps = [...names].map((name) => {
    const isNamed = ({ uniqueName }: Definition): boolean => uniqueName === name;
    return stepOf('DMDS', deployed.find(isNamed), sources.find(isNamed));
  });

  const emptied = steps.filter((step) => !step.keepsRows).map(({ before }) => before?.uniqueName);
  const followers = catalogue
    .filter(({ code }) => code === 'DM')
    .map((datamart) => {
      const advice = `Change the datamart ${titleOfDefinition(datamart)} first.`;
      const after = explained(() => checkedDatamart(definitionOf(datamart), sources), advice);
      const losesRows = datamart.source !== null && emptied.includes(nameIn(datamart.source));
      return { ...stepOf('DM', datamart, after), keepsRows: !losesRows };
    });
  return [...steps, ...followers];
}

function datamartSteps(
  schema: StoredSchema,
  draft: Definition | undefined,
  catalogue: Catalogue,
): Step[] {
  const [before] = productionOf(schema, catalogue);
  if (!draft) return [stepOf('DM', before, undefined)];
  const { uniqueName } = draft;
  if (
    catalogue.some(
      (other) => other !== before && other.code === 'DM' && sameName(other.uniqueName, uniqueName),
    )
  ) {
    throw invalid({ [uniqueName]: `Another datamart is named ${uniqueName}.` });
  }
  if (draft.fields.length === 0) {
    throw invalid({
      [uniqueName]: `${uniqueName} needs a primary source or fields before it is deployed.`,
    });
  }
  const after = explained(
    () => checkedDatamart(draft, sourcesIn(catalogue)),
    'Deploy the data sources first.',
  );
  return [stepOf('DM', before, after)];
}

/** With no definitions, the production schema is taken away. What stays the same has no step. */
export function planDeploy(
  schema: StoredSchema,
  definitions: readonly Definition[],
  catalogue: Catalogue,
): Step[] {
  const steps =
    schema.kind === 'main'
      ? sourceSteps(definitions, catalogue)
      : datamartSteps(schema, definitions[0], catalogue);
  return steps.filter(
    ({ before, after, keepsRows }) => !(keepsRows && before && isSameDefinition(before, after)),
  );
}

async function countValues(
  { db }: Context,
  collection: Deployed,
  field: CollectionField,
): Promise<number> {
  const { rows } = await sql<{ count: number }>`
    select count(${columnSql(field)}) from ${tableOf(collection)} as t
  `.execute(db);
  return rows[0]?.count ?? 0;
}

async function countBuffered({ db }: Context, collection: Deployed): Promise<number> {
  const { count } = await db
    .selectFrom('data_chunks')
    .select(sql<number>`coalesce(sum(row_count), 0)`.as('count'))
    .where('collection_id', '=', collection.id)
    .where('buffer', 'is not', null)
    .executeTakeFirstOrThrow();
  return count;
}

/** Buffered rows were checked against the old fields. */
export function dropsBuffer({ keepsRows, dropped }: Step): boolean {
  return !keepsRows || dropped.length > 0;
}

/** What a refresh brings back is no loss. */
export async function lossesOf(context: Context, step: Step): Promise<Loss[]> {
  const { before, after, keepsRows } = step;
  if (!before) return [];
  const title = titleOfDefinition(before);
  const losses: Loss[] = [];
  const add = (rows: number, fieldName: string | null, message: string): void => {
    if (rows > 0) losses.push({ uniqueName: before.uniqueName, fieldName, rows, message });
  };

  if (!keepsRows && !isDerived(before)) {
    const cause = after ? 'its key changes' : 'it is removed';
    add(before.rowCount, null, `${title} loses all its rows, because ${cause}.`);
  } else {
    for (const field of keepsRows ? step.dropped : storedFields(before)) {
      if (field.source !== null) continue;
      const message = `${title} loses the values of ${titleOfField(field)}.`;
      add(await countValues(context, before, field), field.name, message);
    }
  }
  if (dropsBuffer(step)) {
    add(
      await countBuffered(context, before),
      null,
      `${title} loses the rows that are not yet flushed.`,
    );
  }
  return losses;
}
