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
import { compareValues, Expression, expressionOf } from './expressions.ts';
import { fieldsIn, joinedRows, selected, type Selection } from './reading.ts';
import { TABLE } from './tables.ts';

export class Order extends GroovyObject {
  readonly typeName = 'Order';
  readonly expression: Expression;
  /** 1 for ascending and for nulls last, and -1 for the opposite. */
  private readonly signs: { values: number; nulls: number };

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
    return new Expression({ kind: 'column' }, ({ previous }) => previous?.[name] ?? null, name);
  }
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

  constructor(state: ItemState, columns: readonly string[], rows: () => JsonObject[]) {
    super();
    const repeated = columns.find((name, index) => columns.indexOf(name) < index);
    if (repeated !== undefined) {
      throw illegalArgument(`Two columns are named "${repeated}". Rename one with as("...").`);
    }
    this.state = state;
    this.columns = columns;
    this.rows = rows;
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

  keeping(columns: readonly string[]): Stage {
    const narrowed = (row: JsonObject): JsonObject =>
      Object.fromEntries(columns.map((name) => [name, row[name]]));
    return this.followedBy((rows) => rows.map(narrowed), columns);
  }
}

function aggregated(stage: Stage, keys: Expression[], selections: Selection[]): Stage {
  fieldsIn(keys, null);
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
  return stage.followedBy((rows) =>
    rows.filter((previous) => condition.valueIn({ previous }) === true),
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
  return stage.followedBy((rows) => rows.toSorted(compare));
});

stageMembers.method('take', [INT], (stage, count) => {
  if (count < 0) throw illegalArgument('take needs a count that is not negative.');
  return stage.followedBy((rows) => rows.slice(0, count));
});

stageMembers.method('distinct', [], (stage) =>
  stage.followedBy((rows) => {
    const groups = groupsOf(rows, (row) => groupKey(stage.columns.map((name) => row[name])));
    return [...groups.values()].flatMap((group) => group.slice(0, 1));
  }),
);

stageMembers.method('selectColumns', [CLOSURE], (stage, select) => {
  const selections = stage.selections(select);
  const change = (previous: JsonObject): JsonObject => selected(selections, { previous });
  return stage.followedBy((rows) => rows.map(change), namesOf(selections));
});
stageMembers.method('addColumns', [CLOSURE], (stage, select) => {
  const selections = stage.selections(select);
  const change = (previous: JsonObject): JsonObject => ({
    ...previous,
    ...selected(selections, { previous }),
  });
  return stage.followedBy((rows) => rows.map(change), [...stage.columns, ...namesOf(selections)]);
});
stageMembers.method('retainColumns', [CLOSURE], (stage, select) =>
  stage.keeping(namesOf(stage.selections(select))),
);
stageMembers.method('removeColumns', [CLOSURE], (stage, select) => {
  const removed = namesOf(stage.selections(select));
  return stage.keeping(stage.columns.filter((name) => !removed.includes(name)));
});

stageMembers.method('aggregate', [CLOSURE], (stage, select) =>
  aggregated(stage, [], stage.selections(select)),
);
stageMembers.method('aggregateBy', [CLOSURE, CLOSURE], (stage, group, select) =>
  aggregated(stage, toList(stage.ask(group)).map(expressionOf), stage.selections(select)),
);

stageMembers.method('traceQuery', [optional(INT)], (stage, shownRows = 20) =>
  stage.followedBy((rows) => {
    stage.state.trace(() => {
      const shown = display(rows.slice(0, shownRows).map(mapFromJson));
      return `Query, ${countRows(rows.length)}: ${shown}`;
    });
    return rows;
  }),
);

stageMembers.method('stream', [CLOSURE], (stage, use) =>
  new RowStream(stage.rows(), mapFromJson).closeAfter(use),
);
