/** A query as SQL. Every name in it is one of ours, and every constant is a parameter. */
import { sql } from 'kysely';
import { Limits } from '../../../protocol/limits.ts';
import { commonType, fitted } from '../../expressions/operands.ts';
import { ExpressionError } from '../../expressions/syntax.ts';
import type { Sql } from '../../tables/table.ts';
import type { NamedQuery, Query, Select } from '../syntax.ts';
import type { Compilation, Place } from './compilation.ts';
import {
  refuseRepeated,
  selectList,
  valuesOf,
  withUniqueNames,
  type Relation,
  type Rows,
} from './relation.ts';
import { writtenName } from './scopes.ts';
import { compileSelect, outputIndex, type Sortable } from './select.ts';
import { clauseSql, countSql, sortKeySql } from './windows.ts';

/** Each can read those before it, and never itself. */
function compileNamed(queries: readonly NamedQuery[], outer: Place): [Sql[], Place] {
  refuseRepeated(
    queries.map(({ name }) => name),
    'WITH query',
  );
  let place = outer;
  const definitions = queries.map(({ name, columnNames, query }) => {
    const rows = compileQuery(query, place);
    if (columnNames.length > rows.columns.length) {
      throw new ExpressionError(`${name} has more column names than columns.`);
    }
    const columns = withUniqueNames(
      rows.columns.map((column, index) => ({ ...column, name: columnNames[index] ?? column.name })),
    );
    const relation = { name, columns, sql: place.compilation.newAlias() };
    place = { ...place, relations: [...place.relations, relation] };
    return sql`${relation.sql} as materialized (${rows.sql})`;
  });
  return [definitions, place];
}

function compileOperand(operand: Select | Query, place: Place): Rows {
  return operand.kind === 'query'
    ? compileQuery(operand, place)
    : compileSelect(operand, [], place);
}

/** A query in parentheses, or several with UNION or its kin between them. */
function compileCombined({ first, others, orderBy }: Query, place: Place): Sortable {
  if (others.length >= Limits.sqlTables) {
    throw new ExpressionError(`It combines more than ${Limits.sqlTables} queries.`);
  }
  const alias = place.compilation.newAlias();
  const head = compileOperand(first, place);
  const parts = [head, ...others.map(({ operand }) => compileOperand(operand, place))];
  if (parts.some(({ columns }) => columns.length !== head.columns.length)) {
    throw new ExpressionError('Queries that are combined must have the same number of columns.');
  }
  const values = parts.map(({ columns }) => valuesOf(columns, alias));
  const columns = head.columns.map(({ name }, index) => ({
    name,
    type: commonType(values.flatMap((row) => row[index] ?? [])),
  }));
  const pieces = parts.map((part, partIndex) => {
    const alike = columns.flatMap(({ name, type }, index) => {
      const value = values[partIndex]?.[index];
      return value ? fitted(value, type, `The combined column ${name}`) : [];
    });
    const before = others[partIndex - 1];
    const operator = before ? `${before.operator} ${before.keepsDuplicates ? 'all' : ''}` : '';
    return sql`${sql.raw(operator)} select ${selectList(alike)} from (${part.sql}) as ${alias}`;
  });
  const sortedBy = orderBy.map(({ expression }) => {
    const index = outputIndex(expression, columns);
    if (index !== undefined) return index;
    throw new ExpressionError('Combined queries are sorted by the name or the number of a column.');
  });
  return { sql: sql.join(pieces, sql` `), columns, shownCount: columns.length, sortedBy };
}

function sortedPage(rows: Sortable, { orderBy, limit, offset }: Query, alias: Sql): Sql {
  if (orderBy.length === 0 && limit === undefined && offset === undefined) return rows.sql;
  const values = valuesOf(rows.columns, alias);
  const keys = rows.sortedBy.flatMap((column, index) => {
    const value = values[column];
    return value ? sortKeySql(value, orderBy[index]) : [];
  });
  return sql`
    select ${selectList(values.slice(0, rows.shownCount).map((value) => value.sql))}
    from (${rows.sql}) as ${alias} ${clauseSql('order by', keys)}
    limit ${limit === undefined ? sql`all` : countSql(limit)} offset ${countSql(offset ?? 0)}`;
}

export function compileQuery(query: Query, outer: Place): Rows {
  if (outer.depth > Limits.sqlNesting) {
    throw new ExpressionError(`Its queries are nested more than ${Limits.sqlNesting} deep.`);
  }
  const [definitions, place] = compileNamed(query.with, { ...outer, depth: outer.depth + 1 });
  const sortKeys = query.orderBy.map(({ expression }) => expression);
  const rows =
    query.first.kind === 'select' && query.others.length === 0
      ? compileSelect(query.first, sortKeys, place)
      : compileCombined(query, place);
  const page = sortedPage(rows, query, place.compilation.newAlias());
  return {
    sql: sql`${clauseSql('with', definitions)} ${page}`,
    columns: rows.columns.slice(0, rows.shownCount),
  };
}

/** The place of a whole statement, which can read `relations` and nothing else. */
export function topOf(compilation: Compilation, relations: readonly Relation[]): Place {
  return {
    compilation,
    relations,
    compileQuery,
    depth: 0,
    outerColumn(reference) {
      throw new ExpressionError(`There is no column ${writtenName(reference)}.`);
    },
  };
}
