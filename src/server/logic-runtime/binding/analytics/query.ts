/** A query of the datamart context. It only collects its parts, and the server checks them. */
import {
  ANY,
  append,
  BOOLEAN,
  display,
  GroovyObject,
  illegalArgument,
  instanceOf,
  INT,
  limitExceeded,
  MAP,
  Members,
  nullable,
  optional,
  rest,
  storableText,
  TEXT,
  typeNameOf,
  type GroovyMap,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import { RESULT_TABLE } from '../../../../protocol/analytics/data-loads.ts';
import { Limits } from '../../../../protocol/limits.ts';
import { shortText } from '../../run/item-state.ts';
import { logicQuerySchema, type LogicQuery } from '../../services.ts';
import { Filter, matchingAll } from '../filters.ts';
import { Slice } from './slices.ts';
import { COLUMN, quotedName, type AnalyticTable } from './tables.ts';

const TRAILING_ALIAS = /\sas\s+(?:(\w+)|"([^"]+)")$/i;
const TRAILING_DIRECTION = /\s(asc|desc)$/i;
/** Not a comma between a function's brackets. */
const SORT_SEPARATOR = /,(?![^()]*\))/;

/** What must hold, as filters and as expressions. */
class Conditions {
  readonly filters: Filter[] = [];
  readonly expressions: string[] = [];

  add(condition: Value): void {
    if (condition instanceof Filter) append(this.filters, condition);
    else if (condition instanceof Slice) append(this.filters, condition.asFilter());
    else if (typeof condition === 'string') append(this.expressions, storableText(condition));
    else if (condition !== null) {
      throw illegalArgument(
        `A condition is a filter or an expression, not ${typeNameOf(condition)}.`,
      );
    }
  }
}

export class DatamartQuery extends GroovyObject {
  readonly typeName = 'Query';
  readonly table: AnalyticTable;
  /** Expressions by alias. */
  readonly selected = new Map<string, string>();
  readonly onRows = new Conditions();
  readonly onGroups = new Conditions();
  readonly groups: string[] = [];
  readonly orders: string[] = [];
  isGrouped: boolean;
  maxRows: number | null = null;
  currency: string | null = null;
  /** What SQL calls its rows. */
  alias: string | null = null;
  usesCache: boolean;

  constructor(table: AnalyticTable, isGrouped: boolean) {
    super();
    this.table = table;
    this.isGrouped = isGrouped;
    this.usesCache = table.definition.uniqueName !== RESULT_TABLE;
  }

  override get members(): MemberTable {
    return queryMembers;
  }

  select(expression: string, alias = expression): void {
    this.selected.set(shortText(alias), storableText(expression));
    if (this.selected.size <= Limits.projections) return;
    throw limitExceeded(`A query may select at most ${Limits.projections} values.`);
  }

  /** As the server takes it. */
  toRequest(): LogicQuery {
    if (this.selected.size === 0) throw illegalArgument('The query selects nothing.');
    const unselected = this.groups.find((name) => !this.selected.has(this.aliasOf(name)));
    if (unselected !== undefined) throw illegalArgument(`Select ${unselected} to group by it.`);
    return logicQuerySchema.parse({
      datamart: this.table.reference,
      projections: [...this.selected].map(([alias, expression]) => ({ alias, expression })),
      filter: matchingAll(this.onRows.filters),
      conditions: this.onRows.expressions,
      aggregateFilter: matchingAll(this.onGroups.filters),
      groupConditions: this.onGroups.expressions,
      sortBy: this.orders.map((order) => this.sortKeyOf(order)),
      limit: this.maxRows,
      rollup: this.isGrouped,
      options: { currency: this.currency },
    });
  }

  /** A value can be named by its alias or by its expression. */
  private aliasOf(name: string): string {
    if (this.selected.has(name)) return name;
    const spellings = [name, quotedName(name)];
    return [...this.selected].find(([, expression]) => spellings.includes(expression))?.[0] ?? name;
  }

  private sortKeyOf(order: string): string {
    const isDescending =
      order.startsWith('-') || TRAILING_DIRECTION.exec(order)?.[1]?.toLowerCase() === 'desc';
    const name = order.replace(TRAILING_DIRECTION, '').replace(/^-/, '').trim();
    return (isDescending ? '-' : '') + this.aliasOf(name);
  }
}

function setOptions(query: DatamartQuery, options: GroovyMap): void {
  for (const [name, value] of options.entries()) {
    if (display(name) !== 'currency') {
      throw illegalArgument(`A query has the option currency, but not ${display(name)}.`);
    }
    query.currency = value === null ? null : shortText(value);
  }
}

export const QUERY = instanceOf('Query', DatamartQuery);
export const queryMembers: Members<DatamartQuery> = new Members(QUERY);
const members = queryMembers;

members.chainable('select', [TEXT], (query, text) => {
  const expression = text.trim();
  const named = TRAILING_ALIAS.exec(expression);
  query.select(expression.slice(0, named?.index), named?.[1] ?? named?.[2]);
});
members.chainable('select', [TEXT, nullable(TEXT)], (query, expression, alias) =>
  query.select(expression, alias ?? expression),
);
members.chainable('select', [COLUMN, optional(TEXT)], (query, { field }, alias = field.name) =>
  query.select(quotedName(field.name), alias),
);
members.chainable('selectAll', [optional(BOOLEAN)], (query) => {
  for (const { name } of query.table.rowFields) query.select(quotedName(name), name);
});
members.chainable('selectId', [], (query) => query.select('id'));
members.chainable('selectDistinct', [], (query) => (query.isGrouped = true));

members.chainable('where', [rest(ANY)], ({ onRows }, conditions) => {
  for (const condition of conditions) onRows.add(condition);
});
members.chainable('having', [rest(ANY)], ({ onGroups }, conditions) => {
  for (const condition of conditions) onGroups.add(condition);
});
members.chainable('groupBy', [rest(TEXT)], (query, names) => {
  query.isGrouped = true;
  for (const name of names) append(query.groups, name);
});
members.chainable('orderBy', [rest(TEXT)], ({ orders }, clauses) => {
  for (const order of clauses.flatMap((clause) => shortText(clause).split(SORT_SEPARATOR))) {
    append(orders, order.trim());
  }
});
members.chainable('setMaxRows', [nullable(INT)], (query, count) => {
  if (count !== null && count < 0) throw illegalArgument('maxRows cannot be negative.');
  query.maxRows = count;
});
members.chainable('setOptions', [MAP], setOptions);
members.chainable('setUseCache', [BOOLEAN], (query, isOn) => (query.usesCache = isOn));
members.chainable('setAlias', [TEXT], (query, alias) => (query.alias = shortText(alias)));
members.method('getAlias', [], ({ alias }) => alias);
members.method('getTable', [], ({ table }) => table);
