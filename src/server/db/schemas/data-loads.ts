import type { Generated } from 'kysely';
import type { LoadStage } from '../../../protocol/analytics/data-loads.ts';
import type { LoadItem } from '../../../protocol/shapes/data-load.ts';
import type { Stored } from './stored.ts';

export interface DataLoadTables {
  data_loads: Stored & { calculated_at: string | null };
  /** An item holds all that its calculation needs, so any process can take it. */
  load_items: Stored & {
    job_id: number;
    stage: LoadStage;
    key1: string | null;
    key2: string | null;
    scope: unknown;
    status: Generated<LoadItem['status']>;
    message: string | null;
    results: unknown;
    row_count: Generated<number>;
  };
  /** What a run has gathered for its target. */
  load_rows: {
    id: Generated<number>;
    job_id: number;
    /** The work that gave the row, so that a second try can take back what the first left. */
    part: string;
    /** By column name. */
    record: unknown;
  };
}
