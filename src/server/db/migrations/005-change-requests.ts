import { stored } from './columns.ts';

export const changeRequests: readonly string[] = [
  `create table change_request_types (${stored},
    unique_name text not null,
    label text,
    source_type_code text not null,
    source_table text,
    workflow_formula_name text,
    applies_unapproved boolean not null default false,
    unique (partition_id, unique_name))`,

  // A request names its table itself, since an applied one outlives its type.
  `create table change_requests (${stored},
    label text not null,
    type_name text not null,
    source_type_code text not null,
    source_table text,
    source_label text not null,
    revision integer not null default 0,
    applied_layout jsonb,
    workflow_status text,
    approval_state text not null default 'NOT_APPROVED',
    submitted_by integer,
    approved_by integer,
    approved_at timestamptz)`,
  `create index on change_requests (partition_id, type_name)`,

  `create table change_items (
    request_id bigint not null references change_requests on delete cascade,
    row_id bigint not null,
    change_type text,
    before jsonb not null,
    changes jsonb not null,
    revision integer not null,
    primary key (request_id, row_id))`,
];
