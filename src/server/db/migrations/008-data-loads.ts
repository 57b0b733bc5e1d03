import { stored } from './columns.ts';

export const dataLoads = [
  `create table data_loads (${stored},
    label text not null,
    type text not null,
    target_name text not null,
    source_name text,
    dto_filter jsonb,
    calculation_config jsonb,
    other_settings jsonb,
    calculated_at timestamptz)`,
  `create unique index on data_loads (partition_id, target_name, type, label)`,
  `create index on jobs ((parameters ->> 'loadId'), id) where parameters ->> 'loadId' is not null`,

  `create table load_items (${stored},
    job_id bigint not null references jobs on delete cascade,
    stage text not null,
    key1 text,
    key2 text,
    scope jsonb,
    status text not null default 'PENDING',
    message text,
    results jsonb,
    row_count integer not null default 0)`,
  `create index on load_items (job_id, id)`,

  // With no foreign key, which would cost a lookup for each of millions of rows.
  `create table load_rows (
    id bigint generated always as identity,
    job_id bigint not null,
    part text not null,
    record jsonb not null)`,
  `create index on load_rows (job_id, part)`,

  `create aggregate analytics.merged(jsonb) (sfunc = jsonb_concat, stype = jsonb)`,
];
