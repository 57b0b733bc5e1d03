/** A statement as a tree. Its expressions are those of `expressions/`, with two more operations. */
import type { Expression, Operation } from '../expressions/syntax.ts';

export interface Direction {
  isDescending: boolean;
  nulls: 'FIRST' | 'LAST' | undefined;
}

export interface SortKey extends Direction {
  expression: Expression;
}

export type SelectItem =
  | { kind: 'all'; qualifier: string | undefined }
  | { kind: 'value'; expression: Expression; alias: string | undefined };

export type FromItem = { alias: string | undefined } & ({ name: string } | { query: Query });

export interface Join {
  kind: 'INNER' | 'LEFT' | 'RIGHT' | 'FULL';
  item: FromItem;
  /** A cross join has neither. */
  on?: Expression;
  using?: string[];
}

export interface JoinChain {
  first: FromItem;
  joins: Join[];
}

export interface Select {
  kind: 'select';
  distinct: boolean;
  items: SelectItem[];
  from: JoinChain[];
  where: Expression | undefined;
  groupBy: Expression[];
  having: Expression | undefined;
}

export interface NamedQuery {
  name: string;
  /** Names for its first columns, in place of their own. */
  columnNames: string[];
  query: Query;
}

export interface Combined {
  operator: 'UNION' | 'INTERSECT' | 'EXCEPT';
  keepsDuplicates: boolean;
  operand: Select | Query;
}

export interface Query {
  kind: 'query';
  with: NamedQuery[];
  first: Select | Query;
  others: Combined[];
  orderBy: SortKey[];
  limit: number | undefined;
  offset: number | undefined;
}

export interface Assignment {
  column: string;
  value: Expression;
}

interface RowChange {
  table: string;
  alias: string | undefined;
  where: Expression | undefined;
}

export interface Insert {
  kind: 'insert';
  table: string;
  /** Empty for all of them. */
  columnNames: string[];
  rows: Query | Expression[][];
}

export type Change =
  | Insert
  | (RowChange & { kind: 'update'; assignments: Assignment[] })
  | (RowChange & { kind: 'delete' });

export interface Drop {
  kind: 'drop';
  table: string;
  ifExists: boolean;
}

/** One value, whether it has a row, or whether the only operand is among its values. */
export interface Subquery extends Operation {
  name: 'SELECT' | 'EXISTS' | 'IN';
  query: Query;
  /** Tells it from the statement's other subqueries. */
  number: number;
}

export interface FrameEdge {
  side: 'PRECEDING' | 'FOLLOWING';
  /** Null for UNBOUNDED, and 0 for the current row. */
  rows: number | null;
}

export interface Frame {
  unit: 'ROWS' | 'RANGE';
  start: FrameEdge;
  end: FrameEdge;
}

/** Its operands are the function's own, then those of PARTITION BY, and then those of ORDER BY. */
export interface WindowCall extends Operation {
  name: 'OVER';
  window: {
    functionName: string;
    argumentCount: number;
    directions: Direction[];
    frame: Frame | undefined;
  };
}

export function isSubquery(expression: Expression): expression is Subquery {
  return 'query' in expression;
}

export function isWindowCall(expression: Expression): expression is WindowCall {
  return 'window' in expression;
}
