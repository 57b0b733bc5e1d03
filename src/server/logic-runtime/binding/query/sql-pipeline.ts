/**
 * The stages on a datamart or a data source that one analytic query can do. A step gives null where
 * it cannot be added to that query, as a filter after `take` cannot.
 */
import { allOf, type Criteria } from '../../../../protocol/criteria.ts';
import type { JsonObject } from '../../../../protocol/json.ts';
import type { ItemState } from '../../run/item-state.ts';
import { logicQuerySchema, type LogicAnswer, type LogicQuery } from '../../services.ts';
import { hiddenAlias, readAll, readPages } from '../analytics/reading.ts';
import type { AnalyticTable } from '../analytics/tables.ts';
import { withNumberType } from '../analytics/values.ts';
import { conditionsIn, toCriteria } from './conditions.ts';
import { holdsAggregate, looseFields, textOf } from './expression-text.ts';
import { Expression, type Selection, type Sorting } from './expressions.ts';

/** Each expression is written in the table's own fields. */
interface Parts {
  table: AnalyticTable;
  columns: readonly Selection[];
  onRows: readonly Expression[];
  /** Null while the rows are not grouped. */
  keys: readonly Expression[] | null;
  onGroups: readonly Expression[];
  sortings: readonly Sorting[];
  limit: number | null;
}

/** An analytic query puts empty values last, so to have them first takes a key of its own. */
function sortKeysOf({ expression, signs }: Sorting): { text: string; isDescending: boolean }[] {
  const text = textOf(expression);
  const byValue = { text, isDescending: signs.values < 0 };
  return signs.nulls > 0 ? [byValue] : [{ text: `${text} IS NULL`, isDescending: true }, byValue];
}

export class SqlPipeline {
  private readonly parts: Parts;

  static from(
    table: AnalyticTable,
    columns: readonly Selection[],
    condition: Expression | null,
  ): SqlPipeline {
    const onRows = conditionsIn(condition);
    return new SqlPipeline({
      table,
      columns,
      onRows,
      keys: null,
      onGroups: [],
      sortings: [],
      limit: null,
    });
  }

  private constructor(parts: Parts) {
    this.parts = parts;
  }

  get columnNames(): string[] {
    return this.parts.columns.map(({ name }) => name);
  }

  selecting(selections: readonly Selection[]): SqlPipeline | null {
    const columns = selections.map((each) => this.inFields(each));
    return this.canAdd(selections) ? this.tryWith({ columns }) : null;
  }

  filtered(condition: Expression): SqlPipeline | null {
    const { limit, keys, onRows, onGroups } = this.parts;
    if (limit !== null || !this.canAdd([{ expression: condition }])) return null;
    const added = conditionsIn(this.opened(condition));
    return keys
      ? this.tryWith({ onGroups: [...onGroups, ...added] })
      : this.with({ onRows: [...onRows, ...added] });
  }

  sorted(sortings: readonly Sorting[]): SqlPipeline | null {
    if (this.parts.limit !== null || !this.canAdd(sortings)) return null;
    const added = sortings.map(({ expression, signs }) => this.inFields({ expression, signs }));
    return this.tryWith({ sortings: [...added, ...this.parts.sortings] });
  }

  taking(count: number): SqlPipeline {
    return this.with({ limit: Math.min(count, this.parts.limit ?? Infinity) });
  }

  aggregated(keys: readonly Expression[], selections: readonly Selection[]): SqlPipeline | null {
    if (this.parts.keys !== null || this.parts.limit !== null) return null;
    const columns = selections.map((each) => this.inFields(each));
    return this.tryWith({
      columns,
      keys: keys.map((key) => this.opened(key)),
      sortings: [],
    });
  }

  distinct(): SqlPipeline | null {
    const { keys, limit, columns } = this.parts;
    if (keys !== null || limit !== null) return null;
    return this.tryWith({ keys: columns.map(({ expression }) => expression) });
  }

  /** Refused if there are more rows than one answer may have. */
  readAll(state: ItemState, narrowing?: Criteria): JsonObject[] {
    return this.rowsOf(readAll(state, this.parts.table, this.toQuery(narrowing)));
  }

  *stream(state: ItemState): Generator<JsonObject, void> {
    for (const page of readPages(state, this.parts.table, this.toQuery())) yield* this.rowsOf(page);
  }

  private with(changes: Partial<Parts>): SqlPipeline {
    return new SqlPipeline({ ...this.parts, ...changes });
  }

  /** Only `aggregate` and `aggregateBy` take aggregates, as the stages in memory will say. */
  private canAdd(added: readonly { expression: Expression }[]): boolean {
    return !added.some(({ expression }) => holdsAggregate(expression));
  }

  /** Puts what each of this stage's columns stands for in its place. */
  private opened(expression: Expression): Expression {
    const { shape, valueIn } = expression;
    if (shape.kind === 'column') {
      return this.parts.columns.find(({ name }) => name === shape.name)?.expression ?? expression;
    }
    if (shape.kind !== 'operation') return expression;
    return new Expression(
      { ...shape, operands: shape.operands.map((each) => this.opened(each)) },
      valueIn,
    );
  }

  private inFields<Part extends { expression: Expression }>(part: Part): Part {
    return { ...part, expression: this.opened(part.expression) };
  }

  /** Outside its aggregates, a group has a value only in what it is grouped by. */
  private tryWith(changes: Partial<Parts>): SqlPipeline | null {
    const next = this.with(changes);
    const { keys, columns, sortings, onGroups } = next.parts;
    if (keys === null) return next;
    const keyTexts = new Set(keys.map(textOf));
    const isKey = (expression: Expression): boolean => keyTexts.has(textOf(expression));
    const isOfKeys = (expression: Expression): boolean => looseFields(expression).every(isKey);
    const values = [...columns, ...sortings].map(({ expression }) => expression);
    return values.every((each) => isKey(each) || isOfKeys(each)) && onGroups.every(isOfKeys)
      ? next
      : null;
  }

  private toQuery(narrowing?: Criteria): LogicQuery {
    const { table, columns, onRows, keys, onGroups, sortings, limit } = this.parts;
    const sortKeys = sortings
      .flatMap(sortKeysOf)
      .map((key, index) => ({ ...key, alias: hiddenAlias(`order ${index + 1}`) }));
    // As criteria, a list of values may be far longer than an expression may be.
    const conditions = onRows.map((each) => ({ each, criteria: toCriteria(each) }));
    return logicQuerySchema.parse({
      datamart: table.reference,
      projections: [
        ...columns.map(({ name, expression }) => ({ alias: name, expression: textOf(expression) })),
        ...(keys ?? []).map((key, index) => ({
          alias: hiddenAlias(`key ${index + 1}`),
          expression: textOf(key),
        })),
        ...sortKeys.map(({ alias, text }) => ({ alias, expression: text })),
      ],
      filter: allOf(...conditions.map(({ criteria }) => criteria), narrowing),
      conditions: conditions.flatMap(({ each, criteria }) => (criteria ? [] : textOf(each))),
      groupConditions: onGroups.map(textOf),
      sortBy: sortKeys.map(({ alias, isDescending }) => (isDescending ? `-${alias}` : alias)),
      rollup: keys !== null,
      limit,
    });
  }

  private rowsOf({ columns, rows }: LogicAnswer): JsonObject[] {
    const shown = columns.slice(0, this.parts.columns.length);
    return rows.map((row) =>
      Object.fromEntries(shown.map(({ alias, type }) => [alias, withNumberType(row[alias], type)])),
    );
  }
}
