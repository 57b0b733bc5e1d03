/** What a query gives a logic: all its rows at once, or a cursor over them. */
import {
  CLOSURE,
  GroovyMap,
  GroovyObject,
  illegalArgument,
  instanceOf,
  INT,
  iterables,
  JsonConvertible,
  Members,
  ScriptError,
  TEXT,
  param,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import type { JsonObject } from '../../../../protocol/json.ts';
import { Matrix } from '../results/matrix.ts';
import { spelledLike, typedRow, type TypedColumn } from './values.ts';

/** A table in memory. A loop over it meets each row as a map. */
export class Matrix2D extends JsonConvertible {
  readonly typeName = 'Matrix2D';
  readonly columns: readonly TypedColumn[];
  readonly rows: GroovyMap[];

  constructor(columns: readonly TypedColumn[], rows: readonly JsonObject[]) {
    super();
    this.columns = columns;
    this.rows = rows.map((row) => typedRow(columns, row));
  }

  override get members(): MemberTable {
    return matrixMembers;
  }

  get labels(): string[] {
    return this.columns.map(({ alias }) => alias);
  }

  labelOf(column: string | number): string {
    const { labels } = this;
    const label = typeof column === 'number' ? labels[column] : spelledLike(labels, column);
    if (label !== undefined) return label;
    throw illegalArgument(`The result has no column ${column}. It has ${labels.join(', ')}.`);
  }

  valuesOf(column: string | number): Value[] {
    const label = this.labelOf(column);
    return this.rows.map((row) => row.get(label));
  }

  toResultMatrix(): Matrix {
    const matrix = new Matrix().withColumns(this.labels);
    for (const { alias, type, formatType } of this.columns) {
      const format = formatType ?? (type === 'MONEY' || type === 'DATE' ? type : null);
      if (format) matrix.byColumn.columnFormats.set(alias, format);
    }
    for (const row of this.rows) matrix.addRow(row);
    return matrix;
  }

  override items(): Iterable<Value> {
    return this.rows;
  }

  override isTruthy(): boolean {
    return this.rows.length > 0;
  }

  content(): Value {
    return this.rows;
  }
}

const COLUMN_KEY = param(
  'Integer or String',
  (value): value is number | string => INT.accepts(value) || TEXT.accepts(value),
);

export const MATRIX_2D = instanceOf('Matrix2D', Matrix2D);
export const matrixMembers: Members<Matrix2D> = new Members(MATRIX_2D, iterables);

matrixMembers.method(['getRowCount', 'size'], [], ({ rows }) => rows.length);
matrixMembers.method('isEmpty', [], ({ rows }) => rows.length === 0);
matrixMembers.method('getColumnCount', [], ({ columns }) => columns.length);
matrixMembers.method('getColumnLabels', [], ({ labels }) => labels);
matrixMembers.method('getColumnLabel', [INT], (matrix, index) => matrix.labelOf(index));
matrixMembers.method('getValue', [INT, COLUMN_KEY], (matrix, row, column) => {
  const label = matrix.labelOf(column);
  return matrix.rows[row]?.get(label) ?? null;
});
matrixMembers.method('getValue', [], (matrix) => matrix.rows[0]?.get(matrix.labelOf(0)) ?? null);
matrixMembers.method(['getRowValues', 'getAt'], [INT], ({ rows }, index) => rows.at(index) ?? null);
matrixMembers.method(['getColumn', 'getColumnValues'], [COLUMN_KEY], (matrix, column) =>
  matrix.valuesOf(column),
);
matrixMembers.method('getMap', [COLUMN_KEY, COLUMN_KEY], (matrix, keys, values) => {
  const [key, value] = [matrix.labelOf(keys), matrix.labelOf(values)];
  return GroovyMap.from(matrix.rows.map((row) => [row.get(key), row.get(value)]));
});
matrixMembers.method('toResultMatrix', [], (matrix) => matrix.toResultMatrix());

export class QueryResult extends JsonConvertible {
  readonly typeName = 'DatamartQueryResult';
  readonly data: Matrix2D;
  readonly currency: string | null;

  constructor(data: Matrix2D, currency: string | null) {
    super();
    this.data = data;
    this.currency = currency;
  }

  override get members(): MemberTable {
    return resultMembers;
  }

  content(): Value {
    return this.data;
  }
}

export const resultMembers: Members<QueryResult> = new Members(
  instanceOf('DatamartQueryResult', QueryResult),
);

resultMembers.method('getData', [], ({ data }) => data);
resultMembers.method('getCurrency', [], ({ currency }) => currency);

/** It stands before the first row until `next` is called. */
export class Cursor extends GroovyObject {
  readonly typeName: string = 'StreamResults';
  current: GroovyMap | null = null;
  private rows: Iterator<GroovyMap, unknown>;

  constructor(rows: Iterable<GroovyMap>) {
    super();
    this.rows = rows[Symbol.iterator]();
  }

  override get members(): MemberTable {
    return cursorMembers;
  }

  next(): boolean {
    const step = this.rows.next();
    this.current = step.done ? null : step.value;
    return !step.done;
  }

  close(): void {
    this.current = null;
    this.rows = [].values();
  }

  override *items(): Iterable<Value> {
    while (this.next()) yield this.current;
  }
}

export const cursorMembers: Members<Cursor> = new Members(
  instanceOf('StreamResults', Cursor),
  iterables,
);

cursorMembers.method('next', [], (cursor) => cursor.next());
cursorMembers.method('get', [], ({ current }) => {
  if (current) return current;
  throw new ScriptError('IllegalStateException', 'There is no row until next() has given true.');
});
cursorMembers.action('close', [], (cursor) => cursor.close());
cursorMembers.method('withCloseable', [CLOSURE], (cursor, use) => {
  try {
    return use.call([cursor]);
  } finally {
    cursor.close();
  }
});
