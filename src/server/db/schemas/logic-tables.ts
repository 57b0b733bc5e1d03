import type { Generated } from 'kysely';

export interface LogicTables {
  /** One for each table of a table context, so that those of a process that crashed can be found. */
  logic_tables: { id: Generated<number>; heartbeat_at: Generated<string> };
}
