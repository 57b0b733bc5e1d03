import type { Generated } from 'kysely';

/** The columns of every object that the API exposes. */
export interface Stored {
  id: Generated<number>;
  partition_id: number;
  version: Generated<number>;
  created_at: Generated<string>;
  created_by: number | null;
  updated_at: Generated<string>;
  updated_by: number | null;
}
