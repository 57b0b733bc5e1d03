/** The older pair `api.datamartQuery` and `api.datamartLookup`: a query under a name, and parts of it. */
import { ANY, illegalArgument, rest, TEXT, type Value } from '../../../../logic/index.ts';
import type { ItemState } from '../../run/item-state.ts';
import { perRun } from '../../run/per-run.ts';
import type { LogicAnswer } from '../../services.ts';
import type { Filter } from '../filters.ts';
import { handleMembers } from '../handle.ts';
import { DatamartQuery } from './query.ts';
import { readAll } from './reading.ts';
import { Matrix2D } from './results.ts';
import { datamartFilter } from './slices.ts';
import { tableNamed, type AnalyticTable } from './tables.ts';
import { typedValue } from './values.ts';

interface NamedQuery {
  table: AnalyticTable;
  projections: string[];
  filters: Filter[];
}

const namedQueries = perRun(() => new Map<string, NamedQuery>());

function readParts(state: ItemState, parts: readonly Value[]): Omit<NamedQuery, 'table'> {
  return {
    projections: parts.filter((part) => typeof part === 'string'),
    filters: parts.flatMap((part) => (typeof part === 'string' ? [] : datamartFilter(state, part))),
  };
}

function answerTo(state: ItemState, named: NamedQuery, narrowing: Filter[] = []): LogicAnswer {
  const query = new DatamartQuery(named.table, true);
  for (const projection of named.projections) query.select(projection);
  for (const filter of [...named.filters, ...narrowing]) query.onRows.add(filter);
  return readAll(state, named.table, query.toRequest());
}

/** A value, a column's values, a row or a table, by how many rows and columns there are. */
function lookUp(state: ItemState, named: NamedQuery, parts: readonly Value[]): Value {
  const { projections, filters } = readParts(state, parts);
  const { columns, rows } = answerTo(state, named, filters);
  const wanted = projections.map((alias) => {
    const column = columns.find((each) => each.alias === alias);
    if (!column) throw illegalArgument(`The query does not select ${alias}.`);
    return column;
  });
  const [only] = wanted;
  if (only && wanted.length === 1) {
    const values = rows.map((row) => typedValue(row[only.alias], only.type));
    return values.length > 1 ? values : (values[0] ?? null);
  }
  const matrix = new Matrix2D(only ? wanted : columns, rows);
  return rows.length > 1 ? matrix : (matrix.rows[0] ?? null);
}

const api = handleMembers();

api.method('datamartQuery', [TEXT, TEXT, rest(ANY)], ({ state }, name, datamart, parts) => {
  const named = { table: tableNamed(state, datamart), ...readParts(state, parts) };
  namedQueries(state.run).set(name, named);
  return answerTo(state, named).rows.length;
});
api.method('datamartLookup', [TEXT, rest(ANY)], ({ state }, name, parts) => {
  const named = namedQueries(state.run).get(name);
  if (!named) throw illegalArgument(`No datamartQuery is named "${name}".`);
  return lookUp(state, named, parts);
});

export { api as namedQueryApi };
