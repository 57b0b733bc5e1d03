import { sql } from 'kysely';
import { Limits } from '../../../protocol/limits.ts';
import type { Typed } from '../../expressions/operands.ts';
import { ExpressionError, type FieldReference } from '../../expressions/syntax.ts';
import type { Sql } from '../../tables/table.ts';
import type { Query } from '../syntax.ts';
import type { Relation, Rows } from './relation.ts';

/** What all the parts of one statement share while it is compiled. */
export class Compilation {
  /**
   * A condition that holds for any row until time is up, and then fails the statement. Nothing can
   * interrupt the embedded database, so a statement has to watch the clock itself. It is written as
   * a test for null, which the planner expects nearly every row to pass.
   */
  readonly inTime: Sql;
  tablesRead = 0;
  private parts = 0;
  private aliases = 0;

  constructor(seconds: number = Limits.sqlSeconds) {
    const limit = sql.lit(seconds);
    this.inTime = sql`(case
      when clock_timestamp() < (select statement_timestamp() + make_interval(secs => ${limit}))
      then true else logic_sql.out_of_time(${limit}) end is not null)`;
  }

  newAlias(): Sql {
    return sql.id(`r${(this.aliases += 1)}`);
  }

  countParts(count: number): void {
    if ((this.parts += count) <= Limits.sqlParts) return;
    throw new ExpressionError(`It has more than ${Limits.sqlParts} parts.`);
  }

  countTable(): void {
    if ((this.tablesRead += 1) <= Limits.sqlTables) return;
    throw new ExpressionError(`It reads tables in more than ${Limits.sqlTables} places.`);
  }
}

/** Where in its statement a query stands. */
export interface Place {
  compilation: Compilation;
  /** All that FROM can name. A later one hides an earlier one of its name. */
  relations: readonly Relation[];
  /** The columns of the queries around it. It throws for a name that none has. */
  outerColumn: (reference: FieldReference) => Typed;
  depth: number;
  /** Handed down, since queries and their parts hold each other. */
  compileQuery: (query: Query, place: Place) => Rows;
}
