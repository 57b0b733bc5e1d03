import { Limits } from '../../../protocol/limits.ts';
import type { Database } from '../../db/database.ts';
import { Refusal } from '../../refusal.ts';
import { dropStorage, HEARTBEAT_MS, keepAlive, type StoredTable } from './storage.ts';

function idsOf(tables: readonly StoredTable[]): number[] {
  return tables.map(({ id }) => id);
}

/** The table contexts of one run, or of one series. Nothing else knows their tables' names. */
export class TableSpace {
  private readonly db: Database;
  /** Those that hold tables, by their ids. The one that was used last comes last. */
  private readonly contexts = new Map<string, readonly StoredTable[]>();
  private readonly givenUp = new Set<string>();
  private heartbeat: NodeJS.Timeout | undefined;

  constructor(db: Database) {
    this.db = db;
  }

  tablesOf(contextId: string): readonly StoredTable[] {
    if (this.givenUp.has(contextId)) {
      throw new Refusal(
        `This table context is gone, because ${Limits.tableContexts} others were used after it.`,
      );
    }
    const tables = this.contexts.get(contextId) ?? [];
    if (this.contexts.delete(contextId)) this.contexts.set(contextId, tables);
    return tables;
  }

  /** Drops the tables that the context had and no longer has. */
  async setTables(contextId: string, tables: readonly StoredTable[]): Promise<void> {
    const dropped = this.tablesOf(contextId).filter((table) => !tables.includes(table));
    if (tables.length > 0) this.contexts.set(contextId, tables);
    else this.contexts.delete(contextId);
    this.heartbeat ??= setInterval(() => this.beat(), HEARTBEAT_MS).unref();
    await dropStorage(this.db, idsOf([...dropped, ...this.giveUpOldest()]));
  }

  async close(): Promise<void> {
    clearInterval(this.heartbeat);
    const ids = this.allIds();
    this.contexts.clear();
    await dropStorage(this.db, ids);
  }

  /** A logic may take a new context for each item of a list, and never says that it is done with one. */
  private giveUpOldest(): readonly StoredTable[] {
    const [oldest] = this.contexts;
    if (!oldest || this.contexts.size <= Limits.tableContexts) return [];
    const [contextId, tables] = oldest;
    this.contexts.delete(contextId);
    this.givenUp.add(contextId);
    return tables;
  }

  private allIds(): number[] {
    return idsOf([...this.contexts.values()].flat());
  }

  private beat(): void {
    // One that is missed does no harm, and a database that stays away fails the run itself.
    keepAlive(this.db, this.allIds()).catch(() => undefined);
  }
}

/** Its tables are dropped when `work` ends, however it does. */
export async function withTableSpace<Result>(
  db: Database,
  work: (space: TableSpace) => Promise<Result>,
): Promise<Result> {
  const space = new TableSpace(db);
  try {
    return await work(space);
  } finally {
    await space.close();
  }
}
