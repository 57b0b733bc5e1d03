/** The expressions of the query API. As in SQL, most give null when an operand is null. */
import {
  ANY,
  dividedBy,
  GroovyObject,
  illegalArgument,
  instanceOf,
  Members,
  minus,
  plus,
  rest,
  TEXT,
  times,
  toJson,
  typeNameOf,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import { COMPARISON_OPERATORS, type ComparisonOperator } from '../../../../protocol/criteria.ts';
import {
  isScalar,
  toDecimal,
  toText,
  type Json,
  type JsonObject,
} from '../../../../protocol/json.ts';
import { aggregator, groupKey, numberIn } from '../aggregates.ts';

/** What an expression is worked out on. */
export interface Scope {
  /** The row of the table that the stage reads. */
  own?: JsonObject | undefined;
  /** The row that the stage before gave. */
  previous?: JsonObject | undefined;
  /** Only where rows are aggregated. */
  group?: readonly JsonObject[] | undefined;
}

/** What an expression is made of, so that the database can be asked to do part of the work. */
export type Shape =
  | { kind: 'field'; table: GroovyObject; field: string }
  | { kind: 'column'; name: string }
  | { kind: 'constant'; value: Json }
  | { kind: 'operation'; operator: string; operands: readonly Expression[] };

export class Expression extends GroovyObject {
  readonly typeName = 'Expression';
  readonly shape: Shape;
  readonly valueIn: (scope: Scope) => Json;
  /** Of the column that it gives. */
  readonly name: string | null;

  constructor(shape: Shape, valueIn: (scope: Scope) => Json, name: string | null = null) {
    super();
    this.shape = shape;
    this.valueIn = valueIn;
    this.name = name;
  }

  override get members(): MemberTable {
    return expressionMembers;
  }

  /** The fields, columns and constants in it. */
  get leaves(): Shape[] {
    const { shape } = this;
    return shape.kind === 'operation' ? shape.operands.flatMap(({ leaves }) => leaves) : [shape];
  }
}

export interface Selection {
  name: string;
  expression: Expression;
}

export interface Sorting {
  expression: Expression;
  /** 1 for ascending and for nulls last, and -1 for the opposite. */
  signs: { values: number; nulls: number };
}

export const EXPRESSION = instanceOf('Expression', Expression);

export function expressionOf(given: Value): Expression {
  if (given instanceof Expression) return given;
  const value = toJson(given);
  if (isScalar(value) && (value !== null || given === null)) {
    return new Expression({ kind: 'constant', value }, () => value);
  }
  throw illegalArgument(`A query cannot use ${typeNameOf(given)} as a value.`);
}

const ALPHABET = new Intl.Collator('en');

/** Text that holds a number compares with a number as a number. */
export function compareValues(left: Json, right: Json): number {
  if (typeof left !== 'string' || typeof right !== 'string') {
    const [first, second] = [toDecimal(left), toDecimal(right)];
    if (first && second) return first.compare(second);
  }
  const [first, second] = [toText(left), toText(right)];
  return first === second ? 0 : ALPHABET.compare(first, second) || (first < second ? -1 : 1);
}

export function operation(
  operator: string,
  given: readonly Value[],
  calculate: (values: Json[]) => Json,
): Expression {
  const operands = given.map(expressionOf);
  return new Expression({ kind: 'operation', operator, operands }, (scope) =>
    calculate(operands.map((operand) => operand.valueIn(scope))),
  );
}

function binary(
  operator: string,
  operands: [Value, Value],
  calculate: (left: Json, right: Json) => Json,
): Expression {
  return operation(operator, operands, ([left = null, right = null]) =>
    left === null || right === null ? null : calculate(left, right),
  );
}

/** One decisive operand settles it. Otherwise a null leaves it unknown. */
export function junction(operator: 'and' | 'or', operands: readonly Value[]): Expression {
  const decisive = operator === 'or';
  const present = operands.filter((operand) => operand !== null);
  return operation(operator, present, (values) => {
    if (values.includes(decisive)) return decisive;
    return values.includes(null) ? null : !decisive;
  });
}

export function negation(operand: Value): Expression {
  return operation('not', [operand], ([value = null]) => (value === null ? null : value !== true));
}

export function aggregation(name: string, given: Value): Expression {
  const operand = expressionOf(given);
  const aggregate = aggregator(name);
  return new Expression({ kind: 'operation', operator: name, operands: [operand] }, ({ group }) => {
    if (!group) throw illegalArgument(`${name} can only be used in aggregate or aggregateBy.`);
    return aggregate(group.map((previous) => operand.valueIn({ previous })));
  });
}

function membership(operator: 'inSet' | 'notInSet', self: Expression, given: Value[]): Expression {
  const members = given.map(expressionOf);
  const keys = new Set(
    members.map(({ shape }) => {
      if (shape.kind === 'constant') return groupKey([shape.value]);
      throw illegalArgument('in and notIn take values, not columns.');
    }),
  );
  return new Expression({ kind: 'operation', operator, operands: [self, ...members] }, (scope) => {
    const value = self.valueIn(scope);
    return value === null ? null : keys.has(groupKey([value])) === (operator === 'inSet');
  });
}

const ORDER_TESTS: Record<ComparisonOperator, (order: number) => boolean> = {
  equals: (order) => order === 0,
  notEqual: (order) => order !== 0,
  greaterThan: (order) => order > 0,
  lessThan: (order) => order < 0,
  greaterOrEqual: (order) => order >= 0,
  lessOrEqual: (order) => order <= 0,
};

export const expressionMembers: Members<Expression> = new Members(EXPRESSION);

for (const operator of COMPARISON_OPERATORS) {
  expressionMembers.method(operator === 'equals' ? 'equal' : operator, [ANY], (self, other) =>
    binary(operator, [self, other], (left, right) =>
      ORDER_TESTS[operator](compareValues(left, right)),
    ),
  );
}
for (const [name, calculate] of Object.entries({ plus, minus, multiply: times, div: dividedBy })) {
  expressionMembers.method(name, [ANY], (self, other) =>
    binary(name, [self, other], (left, right) =>
      toJson(calculate(numberIn(left), numberIn(right))),
    ),
  );
}
expressionMembers.method('in', [rest(ANY)], (self, values) => membership('inSet', self, values));
expressionMembers.method('notIn', [rest(ANY)], (self, values) =>
  membership('notInSet', self, values),
);
expressionMembers.method('isNull', [], (self) =>
  operation('isNull', [self], ([value]) => value === null),
);
expressionMembers.method('isNotNull', [], (self) =>
  operation('notNull', [self], ([value]) => value !== null),
);
expressionMembers.method('and', [ANY], (self, other) => junction('and', [self, other]));
expressionMembers.method('or', [ANY], (self, other) => junction('or', [self, other]));
expressionMembers.method(
  'as',
  [TEXT],
  ({ shape, valueIn }, name) => new Expression(shape, valueIn, name),
);
