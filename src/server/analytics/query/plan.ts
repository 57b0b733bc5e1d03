/** An analytic query as SQL. */
import { sql } from 'kysely';
import { valueTypeOfData } from '../../../protocol/analytics/collections.ts';
import { allOf, type Criteria } from '../../../protocol/criteria.ts';
import type { QueryRequest, ResultColumn } from '../../../protocol/shapes/analytic-query.ts';
import type { Context } from '../../context.ts';
import { holdsAggregate, isAggregate } from '../../expressions/aggregates.ts';
import { compile } from '../../expressions/compile.ts';
import { fitted, sqlTypeOfData } from '../../expressions/operands.ts';
import { parseExpression } from '../../expressions/parse.ts';
import { expand, ExpressionError, fieldsIn, type Expression } from '../../expressions/syntax.ts';
import { invalid } from '../../refusal.ts';
import { criteriaSql } from '../../tables/criteria-sql.ts';
import { filterOf } from '../../tables/fetch.ts';
import { sortKeys } from '../../tables/field-sql.ts';
import { column, fieldOf, type Sql, type Table } from '../../tables/table.ts';
import { fieldNamed, sameName } from '../definitions/fields.ts';
import { collectionIn, loadCatalogue, type Deployed } from '../storage/catalogue.ts';
import { currencyOf, partitionBases } from './bases.ts';
import { needsOf, type Needs } from './needs.ts';
import { originOf } from './origin.ts';
import {
  blaming,
  projectionOf,
  readProjections,
  withAggregates,
  type Projection,
} from './projections.ts';

export interface AnalyticQuery extends QueryRequest {
  /** Expressions that must hold for a row, and for a group. The second may name aliases. */
  conditions?: readonly string[];
  groupConditions?: readonly string[];
}

export interface QueryPlan {
  columns: ResultColumn[];
  currency: string | null;
  /** A FROM and a WHERE, for rows `t` whose columns are c0, c1 and so on. */
  rows: Sql;
  /** Ends in a unique key, so that paging never repeats or skips a row. Null where there is one row. */
  order: Sql | null;
  /** Whether numbers keep all their places. */
  isExact?: boolean;
}

/** The query with its expressions parsed. */
interface Parts {
  /** Those asked for, and then those that are only sorted by. */
  projections: Projection[];
  filter: Criteria;
  conditions: Expression[];
  groupConditions: Expression[];
  isGrouped: boolean;
}

export function resultColumnSql(index: number): Sql {
  return sql.id('t', `c${index}`);
}

/** Outside an aggregate, a group has a value only in the fields that it is grouped by. */
function checkGrouping({ projections, groupConditions }: Parts): void {
  const groups = projections.flatMap(({ expression }) =>
    expression.kind === 'field' ? expression.name : [],
  );
  const aggregated = projections
    .filter((each) => each.isAggregate)
    .map(({ expression }) => expression);
  for (const { name } of [...aggregated, ...groupConditions].flatMap((each) =>
    fieldsIn(each, isAggregate),
  )) {
    if (groups.some((group) => sameName(group, name))) continue;
    throw invalid({ [name]: `${name} must stand in an aggregate, or be a projection by itself.` });
  }
}

function readParts(collection: Deployed, query: AnalyticQuery, asked: Projection[]): Parts {
  const isGrouped = query.rollup || asked.some((projection) => projection.isAggregate);
  const projections = [...asked];
  for (const name of query.sortBy.map((key) => key.replace(/^-/, ''))) {
    if (projections.some(({ alias }) => sameName(alias, name))) continue;
    const extra = projectionOf(collection, name, name);
    if (extra.isAggregate !== isGrouped)
      throw invalid({ sortBy: `The query has no projection "${name}" to sort by.` });
    projections.push(extra);
  }

  const conditions = (query.conditions ?? []).map((text) =>
    blaming('the condition', () => {
      const condition = withAggregates(collection, parseExpression(text));
      if (holdsAggregate(condition)) throw new ExpressionError('One row has no aggregate.');
      return condition;
    }),
  );
  const groupConditions = (query.groupConditions ?? []).map((text) =>
    blaming('the condition on groups', () => {
      const withoutAliases = expand(parseExpression(text), ({ name }) =>
        fieldNamed(collection, name)
          ? undefined
          : asked.find(({ alias }) => sameName(alias, name))?.expression,
      );
      return withAggregates(collection, withoutAliases);
    }),
  );
  if (!isGrouped && groupConditions.length > 0)
    throw invalid({ rollup: 'The query has no groups to filter.' });

  const filter = allOf(...[query.filter, ...query.dimensionFilters].map((each) => filterOf(each)));
  const parts = { projections, filter, conditions, groupConditions, isGrouped };
  checkGrouping(parts);
  return parts;
}

function needsOfParts({
  projections,
  conditions,
  groupConditions,
  filter,
  isGrouped,
}: Parts): Needs | null {
  const expressions = [
    ...projections.map(({ expression }) => expression),
    ...conditions,
    ...groupConditions,
  ];
  return isGrouped ? needsOf(expressions, filter) : null;
}

/** The result as a table, so that it is filtered and sorted as any other. */
function resultTable(table: Table, columns: readonly ResultColumn[]): Table {
  const fields = columns.map(({ alias, type }, index) =>
    column(alias, valueTypeOfData(type), { column: `c${index}` }),
  );
  return {
    ...table,
    noun: 'row of the result',
    fields: new Map(fields.map((field) => [field.name, field])),
    otherField: (name) => fields.find((field) => sameName(field.name, name)),
  };
}

function orderSql(
  result: Table,
  sortBy: readonly string[],
  { projections, isGrouped }: Parts,
): Sql | null {
  const groups = isGrouped
    ? projections.filter((each) => !each.isAggregate).map(({ alias }) => alias)
    : [];
  const keysOf = (name: string, direction: Sql): Sql[] =>
    sortKeys(fieldOf(result, name)).map((key) => sql`${key} ${direction} nulls last`);
  const keys = [
    ...sortBy.flatMap((key) =>
      key.startsWith('-') ? keysOf(key.slice(1), sql`desc`) : keysOf(key, sql`asc`),
    ),
    ...groups.flatMap((alias) => keysOf(alias, sql`asc`)),
    ...(isGrouped ? [] : [sql`t.id`]),
  ];
  return keys.length > 0 ? sql.join(keys) : null;
}

/** Leaves `limit` to the caller. Run what is built from it inside `analyzing`. */
export async function planQuery(context: Context, query: AnalyticQuery): Promise<QueryPlan> {
  const reference = query.datamart ?? query.source;
  if (reference === null) throw invalid({ datamart: 'The query must name its datamart.' });
  const catalogue = await loadCatalogue(context);
  const collection = collectionIn(catalogue.concat(context.resultTable ?? []), reference);
  const setting = {
    catalogue,
    partition: await partitionBases(context),
    currency: query.options?.currency ?? null,
  };
  const asked = readProjections(collection, query.projections);
  const parts = readParts(collection, query, asked);
  const { from, scope, table } = await originOf(context, collection, setting, needsOfParts(parts));

  const compiled = parts.projections.map(({ expression, ...projection }) => {
    const { sql: value, type } = blaming(projection.alias, () => compile(expression, scope));
    return { value, column: { ...projection, type: type ?? 'TEXT' } };
  });
  const selected = compiled.map(
    ({ value, column: { type } }, index) =>
      sql`${value}::${sqlTypeOfData(type)} as ${sql.id(`c${index}`)}`,
  );
  const allHold = (place: string, conditions: Expression[]): Sql => {
    const each = conditions.map((condition) =>
      blaming(place, () => fitted(compile(condition, scope), 'BOOLEAN', 'It')),
    );
    return sql.join([sql`true`, ...each], sql` and `);
  };
  const groups = compiled.flatMap((each, index) =>
    each.column.isAggregate ? [] : sql.lit(index + 1),
  );
  const grouping = sql`
    group by ${groups.length > 0 ? sql.join(groups) : sql`()`}
    having ${allHold('the condition on groups', parts.groupConditions)}`;

  const columns = compiled.map((each) => each.column);
  const result = resultTable(table, columns);
  return {
    columns: columns.slice(0, asked.length),
    currency: currencyOf(collection, setting.partition, setting.currency),
    rows: sql`
      from (
        select ${sql.join(parts.isGrouped ? selected : [...selected, sql`t.id`])} from ${from} as t
        where ${criteriaSql(table, parts.filter)} and ${allHold('the condition', parts.conditions)}
        ${parts.isGrouped ? grouping : sql``}
      ) as t where ${criteriaSql(result, filterOf(query.aggregateFilter))}`,
    order: orderSql(result, query.sortBy, parts),
  };
}
