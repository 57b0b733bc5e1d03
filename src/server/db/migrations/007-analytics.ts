import { stored } from './columns.ts';

export const analytics = [
  // A deploy creates each collection's own table in here.
  `create schema analytics`,

  `create table analytics_schemas (${stored},
    kind text not null,
    label text,
    draft jsonb,
    is_deployed boolean not null default false)`,
  `create unique index on analytics_schemas (partition_id) where kind = 'main'`,

  `create table collections (${stored},
    schema_id bigint not null references analytics_schemas on delete cascade,
    type_code text not null,
    unique_name text not null,
    definition jsonb not null,
    data_version integer not null default 0,
    row_count bigint not null default 0,
    calculated_at timestamptz,
    source_versions jsonb not null default '{}',
    rollups jsonb)`,
  `create unique index on collections (partition_id, type_code, lower(unique_name))`,

  `create table data_chunks (
    id bigint generated always as identity primary key,
    collection_id bigint not null references collections on delete cascade,
    resource_id text not null,
    chunk_number integer not null,
    digest text,
    row_count integer not null,
    field_names text[] not null,
    buffer jsonb,
    unique (collection_id, resource_id, chunk_number))`,

  // Lets a query stop at the first amount that it has no rate for, at no cost to the others.
  `create function analytics.report_missing(amount numeric, kind text, message text) returns numeric
    language plpgsql stable strict parallel safe
    as $$ begin raise exception using message = message, hint = kind, errcode = 'PD001'; end $$`,
];
