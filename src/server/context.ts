import type { Json, JsonObject } from '../protocol/json.ts';
import type { Actor } from './accounts/users.ts';
import type { Deployed } from './analytics/storage/catalogue.ts';
import { transact, type Database } from './db/database.ts';
import type { Lull } from './db/lull.ts';
import type { LogicEngine, LookupTableHeader } from './logic-runtime/contract.ts';
import type { OutboxSettings } from './outbox/settings.ts';
import type { TableSpace } from './sql/tables/table-space.ts';
import type { Table } from './tables/table.ts';

export type LogicService = (context: Context, request: JsonObject) => Promise<Json>;

/** What the whole process shares. */
export interface Services {
  db: Database;
  logics: LogicEngine;
  /** What logics can ask for, by name. It is handed in, because it uses areas that run logics. */
  logicServices: ReadonlyMap<string, LogicService>;
  outbox: OutboxSettings;
  /** Where analytics data is exported to. */
  backupFolder?: string | undefined;
  /** Tells the job runner that there is work, sooner than its next poll. */
  wakeJobs: () => void;
}

/** What sending from the outbox needs. */
export type Sender = Pick<Services, 'db' | 'outbox'>;

export interface SimulationScope {
  /** Simulation-only tables and logics of this set take the place of active ones. */
  set: string | null;
  /** The typed ids of those that were used. */
  used: Set<string>;
}

/** What the runs of one calculation share: `api.global`, and the definitions of the tables that they read. */
export interface RunSeries {
  id: string;
  tables: Map<string, Promise<Table>>;
  lookupTables: Map<string, Promise<LookupTableHeader | null>>;
}

/** On whose behalf work is done. Every query is limited to `user.partitionId`. */
export interface Context extends Services {
  user: Actor;
  /** Set while a simulation is calculated. */
  simulation?: SimulationScope;
  /** Set by work that runs logics chunk after chunk. */
  series?: RunSeries;
  /** Set for as long as a run of a logic lasts, or its series. */
  tableSpace?: TableSpace;
  /** Set while a calculation load runs its logic: the rows that it has gathered. */
  resultTable?: Deployed;
  /** Set by work that reads the same rows request after request, and writes none. */
  lull?: Lull;
}

/**
 * Runs `work` with a context whose queries share one transaction. Run logics before, not inside:
 * the embedded database has one connection, and every other request would wait.
 */
export function inTransaction<Result>(
  context: Context,
  work: (context: Context) => Promise<Result>,
): Promise<Result> {
  return transact(context.db, (db) => work({ ...context, db }));
}
