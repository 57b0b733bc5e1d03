/** The stages of a query's pipeline. Nothing is read until the last one is streamed. */
import {
  CLOSURE,
  display,
  GroovyObject,
  illegalArgument,
  instanceOf,
  INT,
  mapFromJson,
  Members,
  optional,
  toList,
  typeNameOf,
  type Closure,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import type { JsonObject } from '../../../../protocol/json.ts';
import type { ItemState } from '../../run/item-state.ts';
import { groupKey, groupsOf } from '../aggregates.ts';
import { RowStream } from '../row-stream.ts';
import { countRows } from '../rows.ts';
import {
  compareValues,
  Expression,
  expressionOf,
  type Selection,
  type Sorting,
} from './expressions.ts';
import { fieldsIn, joinedRows, selected } from './reading.ts';
import type { SqlPipeline } from './sql-pipeline.ts';
import { TABLE } from './tables.ts';

export class Order extends GroovyObject implements Sorting {
  readonly typeName = 'Order';
  readonly expression: Expression;
  readonly signs: Sorting['signs'];

  constructor(expression: Expression, signs = { values: 1, nulls: 1 }) {
    super();
    this.expression = expression;
    this.signs = signs;
  }

  compare(first: JsonObject, second: JsonObject): number {
    const left = this.expression.valueIn({ previous: first });
    const right = this.expression.valueIn({ previous: second });
    if (left !== null && right !== null) return compareValues(left, right) * this.signs.values;
    return (Number(left === null) - Number(right === null)) * this.signs.nulls;
  }
}

/** `cols`: the columns that the stage before gives. */
class Columns extends GroovyObject {
  readonly typeName = 'Columns';
  private readonly names: readonly string[];

  constructor(names: readonly string[]) {
    super();
    this.names = names;
  }

  override property(name: string): Expression {
    if (!this.names.includes(name)) {
      throw illegalArgument(`The query has no column "${name}". It has ${this.names.join(', ')}.`);
    }
    return columnNamed(name);
  }
}

function columnNamed(name: string): Expression {
  return new Expression({ kind: 'column', name }, ({ previous }) => previous?.[name] ?? null, name);
}

function columnsNamed(names: readonly string[]): Selection[] {
  return names.map((name) => ({ name, expression: columnNamed(name) }));
}

export function selectionsIn(list: Value): Selection[] {
  return toList(list).map((expression) => {
    if (!(expression instanceof Expression)) {
      throw illegalArgument(`A query selects columns, not ${typeNameOf(expression)}.`);
    }
    if (expression.name === null) throw illegalArgument('Name a calculated column with as("...").');
    return { name: expression.name, expression };
  });
}

export function namesOf(selections: readonly Selection[]): string[] {
  return selections.map(({ name }) => name);
}

export class Stage extends GroovyObject {
  readonly typeName = 'PipelineStage';
  readonly state: ItemState;
  readonly columns: readonly string[];
  readonly rows: () => JsonObject[];
  /** Set while the database can do all of the stages so far. */
  readonly inSql: SqlPipeline | null;

  static of(state: ItemState, pipeline: SqlPipeline): Stage {
    return new Stage(state, pipeline.columnNames, () => pipeline.readAll(state), pipeline);
  }

  constructor(
    state: ItemState,
    columns: readonly string[],
    rows: () => JsonObject[],
    inSql: SqlPipeline | null = null,
  ) {
    super();
    const repeated = columns.find((name, index) => columns.indexOf(name) < index);
    if (repeated !== undefined) {
      throw illegalArgument(`Two columns are named "${repeated}". Rename one with as("...").`);
    }
    this.state = state;
    this.columns = columns;
    this.rows = rows;
    this.inSql = inSql;
  }

  override get members(): MemberTable {
    return stageMembers;
  }

  /** What a closure makes of this stage's columns. */
  ask(closure: Closure): Value {
    return closure.call([new Columns(this.columns)]);
  }

  /** Like `ask`, for a stage that reads no table of its own. */
  selections(closure: Closure): Selection[] {
    const selections = selectionsIn(this.ask(closure));
    fieldsIn(
      selections.map(({ expression }) => expression),
      null,
    );
    return selections;
  }

  followedBy(change: (rows: JsonObject[]) => JsonObject[], columns = this.columns): Stage {
    return new Stage(this.state, columns, () => change(this.rows()));
  }

  /** Null where the next step has to be taken in memory. */
  pushedDown(step: (pipeline: SqlPipeline) => SqlPipeline | null): Stage | null {
    const next = this.inSql && step(this.inSql);
    return next && Stage.of(this.state, next);
  }

  selecting(selections: readonly Selection[]): Stage {
    const change = (previous: JsonObject): JsonObject => selected(selections, { previous });
    return (
      this.pushedDown((pipeline) => pipeline.selecting(selections)) ??
      this.followedBy((rows) => rows.map(change), namesOf(selections))
    );
  }
}

function aggregated(stage: Stage, keys: Expression[], selections: Selection[]): Stage {
  fieldsIn(keys, null);
  const inSql = stage.pushedDown((pipeline) => pipeline.aggregated(keys, selections));
  if (inSql) return inSql;
  const keyOf = (previous: JsonObject): string =>
    groupKey(keys.map((key) => key.valueIn({ previous })));
  return stage.followedBy((rows) => {
    const groups = keys.length > 0 ? [...groupsOf(rows, keyOf).values()] : [rows];
    return groups.map((group) => selected(selections, { previous: group[0], group }));
  }, namesOf(selections));
}

export const stageMembers: Members<Stage> = new Members(instanceOf('PipelineStage', Stage));

for (const [method, keepsUnmatched] of [
  ['innerJoin', false],
  ['leftOuterJoin', true],
] as const) {
  stageMembers.method(method, [TABLE, CLOSURE, CLOSURE], (stage, table, select, match) => {
    const selections = selectionsIn(stage.ask(select));
    const reading = {
      table,
      selections,
      condition: expressionOf(stage.ask(match)),
      keepsUnmatched,
    };
    const columns = [...stage.columns, ...namesOf(selections)];
    return stage.followedBy((rows) => joinedRows(stage.state, rows, reading), columns);
  });
}

stageMembers.method('filter', [CLOSURE], (stage, match) => {
  const condition = expressionOf(stage.ask(match));
  fieldsIn([condition], null);
  return (
    stage.pushedDown((pipeline) => pipeline.filtered(condition)) ??
    stage.followedBy((rows) => rows.filter((previous) => condition.valueIn({ previous }) === true))
  );
});

stageMembers.method('sortBy', [CLOSURE], (stage, choose) => {
  const orders = toList(stage.ask(choose)).map((each) =>
    each instanceof Order ? each : new Order(expressionOf(each)),
  );
  fieldsIn(
    orders.map(({ expression }) => expression),
    null,
  );
  const compare = (first: JsonObject, second: JsonObject): number =>
    orders.reduce((sign, order) => sign || order.compare(first, second), 0);
  return (
    stage.pushedDown((pipeline) => pipeline.sorted(orders)) ??
    stage.followedBy((rows) => rows.toSorted(compare))
  );
});

stageMembers.method('take', [INT], (stage, count) => {
  if (count < 0) throw illegalArgument('take needs a count that is not negative.');
  return (
    stage.pushedDown((pipeline) => pipeline.taking(count)) ??
    stage.followedBy((rows) => rows.slice(0, count))
  );
});

stageMembers.method(
  'distinct',
  [],
  (stage) =>
    stage.pushedDown((pipeline) => pipeline.distinct()) ??
    stage.followedBy((rows) => {
      const groups = groupsOf(rows, (row) => groupKey(stage.columns.map((name) => row[name])));
      return [...groups.values()].flatMap((group) => group.slice(0, 1));
    }),
);

stageMembers.method('selectColumns', [CLOSURE], (stage, select) =>
  stage.selecting(stage.selections(select)),
);
stageMembers.method('addColumns', [CLOSURE], (stage, select) =>
  stage.selecting([...columnsNamed(stage.columns), ...stage.selections(select)]),
);
stageMembers.method('retainColumns', [CLOSURE], (stage, select) =>
  stage.selecting(columnsNamed(namesOf(stage.selections(select)))),
);
stageMembers.method('removeColumns', [CLOSURE], (stage, select) => {
  const removed = namesOf(stage.selections(select));
  return stage.selecting(columnsNamed(stage.columns.filter((name) => !removed.includes(name))));
});

stageMembers.method('aggregate', [CLOSURE], (stage, select) =>
  aggregated(stage, [], stage.selections(select)),
);
stageMembers.method('aggregateBy', [CLOSURE, CLOSURE], (stage, group, select) =>
  aggregated(stage, toList(stage.ask(group)).map(expressionOf), stage.selections(select)),
);

stageMembers.method('traceQuery', [optional(INT)], (stage, shownRows = 20) => {
  const { state, inSql } = stage;
  const show = (rows: JsonObject[]): string => display(rows.slice(0, shownRows).map(mapFromJson));
  if (inSql) {
    // The stages after it can then still run in the database.
    state.trace(
      () => `Query, first rows: ${show(inSql.taking(Math.max(shownRows, 0)).readAll(state))}`,
    );
    return stage;
  }
  return stage.followedBy((rows) => {
    state.trace(() => `Query, ${countRows(rows.length)}: ${show(rows)}`);
    return rows;
  });
});

stageMembers.method('stream', [CLOSURE], ({ state, inSql, rows }, use) =>
  new RowStream(inSql ? inSql.stream(state) : rows(), mapFromJson).closeAfter(use),
);
