/** Released migrations use these, so they never change. */

export const stored = `
  id bigint generated always as identity primary key,
  partition_id integer not null references partitions on delete cascade,
  version integer not null default 0,
  created_at timestamptz not null default date_trunc('second', now()),
  created_by integer,
  updated_at timestamptz not null default date_trunc('second', now()),
  updated_by integer`;
