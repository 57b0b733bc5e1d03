import type { Generated } from 'kysely';
import type { CollectionCode } from '../../../protocol/analytics/collections.ts';
import type { Definition } from '../../../protocol/shapes/collection.ts';
import type { Stored } from './stored.ts';

export type SchemaKind = 'main' | 'datamart' | 'simulation';

export interface BuiltRollups {
  /** What they were worked out from. They are not used once that has changed. */
  basis: string;
  /** By each one's place in the definition. Null for one that a missing rate prevented. */
  rowCounts: (number | null)[];
}

export interface AnalyticsTables {
  analytics_schemas: Stored & {
    kind: SchemaKind;
    label: string | null;
    /** Null once the draft is deleted. The production schema is its rows in `collections`. */
    draft: Definition[] | null;
    is_deployed: Generated<boolean>;
  };
  /** Its `version` rises with each deploy that changes it. */
  collections: Stored & {
    schema_id: number;
    type_code: CollectionCode;
    unique_name: string;
    definition: Definition;
    /** Rises with each write to its rows, which carry the one that wrote them. */
    data_version: Generated<number>;
    row_count: Generated<number>;
    calculated_at: string | null;
    /** Of a datamart: the data version of each source at the last refresh, by the source's id. */
    source_versions: Generated<Record<string, number>>;
    rollups: BuiltRollups | null;
  };
  data_chunks: {
    id: Generated<number>;
    collection_id: number;
    resource_id: string;
    chunk_number: number;
    digest: string | null;
    row_count: number;
    field_names: string[];
    /** The checked rows as lists of values. Null once they are flushed. */
    buffer: unknown;
  };
}
