import { sql } from 'kysely';
import { formatCount } from '../../../logic/index.ts';
import type { JsonObject } from '../../../protocol/json.ts';
import { Limits } from '../../../protocol/limits.ts';
import type { QueryAnswer } from '../../../protocol/shapes/analytic-query.ts';
import { sameName } from '../../analytics/definitions/fields.ts';
import { blaming } from '../../analytics/query/projections.ts';
import { readPlan } from '../../analytics/query/run.ts';
import { explaining } from '../../analytics/query/session.ts';
import { chunksOf } from '../../chunks.ts';
import { inTransaction, type Context } from '../../context.ts';
import { Refusal } from '../../refusal.ts';
import { refreshStatistics } from '../../tables/statistics.ts';
import type { Sql } from '../../tables/table.ts';
import { planOfRows } from '../answer.ts';
import { compileChange } from '../compile/change.ts';
import { Compilation, type Place } from '../compile/compilation.ts';
import { compileQuery, topOf } from '../compile/query.ts';
import {
  indexOfColumn,
  refuseRepeated,
  relationNamed,
  type Column,
  type Rows,
} from '../compile/relation.ts';
import { refuseVastJoin } from '../estimate.ts';
import { parseChange, parseQuery } from '../parse/statement.ts';
import { cellsOf, insertSql } from './load.ts';
import { createStorage, type StoredTable } from './storage.ts';
import type { TableSpace } from './table-space.ts';

const ROWS_AT_ONCE = 10_000;
/** Below this, any plan is quick. */
const ROWS_WORTH_ANALYZING = 1000;

/** Stores rows in the table, and answers with how many. It is called in a transaction. */
type Filler = (context: Context, table: StoredTable, room: number) => Promise<number>;

function tooManyRows(): Refusal {
  return new Refusal(
    `A table context holds at most ${formatCount(Limits.contextRows)} rows. Drop a table to make room.`,
  );
}

async function affectedRows({ db }: Context, statement: Sql): Promise<number> {
  return Number((await statement.execute(db)).numAffectedRows);
}

function fillerOf(rows: readonly JsonObject[]): Filler {
  return async (context, table, room) => {
    if (rows.length > room) throw tooManyRows();
    for (const chunk of chunksOf(cellsOf(table, rows), ROWS_AT_ONCE)) {
      await insertSql(table, chunk).execute(context.db);
    }
    return rows.length;
  };
}

/** One table context, for the length of one call. A call that fails changes nothing. */
export class TableContext {
  readonly tables: readonly StoredTable[];
  private readonly context: Context;
  private readonly space: TableSpace;
  private readonly id: string;
  private readonly place: Place;

  constructor(context: Context, id: string) {
    if (!context.tableSpace) throw new Error('The run has no space for tables.');
    this.context = context;
    this.space = context.tableSpace;
    this.id = id;
    this.tables = this.space.tablesOf(id);
    this.place = topOf(new Compilation(), this.tables);
  }

  create(
    name: string,
    columns: readonly Column[],
    { indexed = [], rows = [] }: { indexed?: readonly string[]; rows?: readonly JsonObject[] } = {},
  ): Promise<void> {
    return this.replace(name, columns, indexed, fillerOf(rows));
  }

  async createFromSelect(name: string, text: string): Promise<void> {
    const rows = await this.checkedQuery(text);
    const columns = rows.columns.map((column) => ({ ...column, type: column.type ?? 'TEXT' }));
    await this.replace(name, columns, [], (context, table, room) =>
      affectedRows(
        context,
        sql`insert into ${table.sql} select * from (${rows.sql}) as t limit ${sql.lit(room + 1)}`,
      ),
    );
  }

  async drop(name: string): Promise<void> {
    relationNamed(this.tables, name);
    await this.space.setTables(this.id, this.tablesBut(name));
  }

  async close(): Promise<void> {
    await this.space.setTables(this.id, []);
  }

  load(name: string, rows: readonly JsonObject[]): Promise<number> {
    return this.fill(this.context, relationNamed(this.tables, name), this.tables, fillerOf(rows));
  }

  async query(text: string): Promise<QueryAnswer> {
    const plan = planOfRows(await this.checkedQuery(text));
    return explaining(() => readPlan(this.context, plan, { startRow: 0, rowCount: null }));
  }

  /** Answers with the number of rows that it changed. */
  async update(text: string): Promise<number> {
    const change = blaming('the SQL', () => parseChange(text));
    if (change.kind === 'drop') {
      const isAbsent = this.tablesBut(change.table).length === this.tables.length;
      if (!isAbsent || !change.ifExists) await this.drop(change.table);
      return 0;
    }

    const table = relationNamed(this.tables, change.table);
    const execute = async (context: Context, room: number): Promise<number> => {
      const statement = blaming('the SQL', () =>
        compileChange(change, table, this.place, room + 1),
      );
      await this.checkJoins(context, statement);
      return affectedRows(context, statement);
    };
    if (change.kind === 'insert') {
      return this.fill(this.context, table, this.tables, (context, _, room) =>
        execute(context, room),
      );
    }
    const count = await explaining(() => execute(this.context, 0));
    if (change.kind === 'delete') table.rowCount -= count;
    return count;
  }

  private tablesBut(name: string): StoredTable[] {
    return this.tables.filter((table) => !sameName(table.name, name));
  }

  private async checkJoins({ db }: Context, statement: Sql): Promise<void> {
    if (this.place.compilation.tablesRead > 1)
      await explaining(() => refuseVastJoin(db, statement));
  }

  private async checkedQuery(text: string): Promise<Rows> {
    const rows = blaming('the SQL', () => compileQuery(parseQuery(text), this.place));
    await this.checkJoins(this.context, rows.sql);
    return rows;
  }

  private async replace(
    name: string,
    columns: readonly Column[],
    indexed: readonly string[],
    filler: Filler,
  ): Promise<void> {
    const kept = this.tablesBut(name);
    if (kept.length >= Limits.contextTables) {
      throw new Refusal(`A table context holds at most ${Limits.contextTables} tables.`);
    }
    if (columns.length === 0 || columns.length > Limits.projections) {
      throw new Refusal(`A table has from 1 to ${Limits.projections} columns.`);
    }
    refuseRepeated(
      columns.map((column) => column.name),
      'column',
    );
    const indexes = indexed.map((column) => indexOfColumn({ name, columns }, column));
    const created = await inTransaction(this.context, async (context) => {
      const table = await createStorage(context.db, name, columns, indexes);
      await this.fill(context, table, kept, filler);
      return table;
    });
    await this.space.setTables(this.id, [...kept, created]);
  }

  /** `counted` are the tables whose rows take up room. */
  private async fill(
    outer: Context,
    table: StoredTable,
    counted: readonly StoredTable[],
    filler: Filler,
  ): Promise<number> {
    const room = Limits.contextRows - counted.reduce((sum, { addedRows }) => sum + addedRows, 0);
    const count = await explaining(() =>
      inTransaction(outer, async (context) => {
        const added = await filler(context, table, room);
        if (added > room) throw tooManyRows();
        const total = table.addedRows + added;
        if (total >= Math.max(2 * table.analyzedRows, ROWS_WORTH_ANALYZING)) {
          await refreshStatistics(context, table);
          table.analyzedRows = total;
        }
        return added;
      }),
    );
    table.addedRows += count;
    table.rowCount += count;
    return count;
  }
}
