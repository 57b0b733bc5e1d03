export const logicTables = [
  // The tables that logics create are in here, each named by its row of `logic_tables`.
  `create schema logic_sql`,

  `create table logic_tables (
    id bigint generated always as identity primary key,
    heartbeat_at timestamptz not null default now())`,

  `create function logic_sql.out_of_time(seconds numeric) returns boolean
    language plpgsql volatile parallel safe cost 1
    as $$ begin
      raise exception 'The statement took more than % seconds.', seconds using errcode = 'PD002';
    end $$`,

  `create function logic_sql.short_text(value text, max_length integer) returns text
    language plpgsql immutable strict parallel safe cost 1
    as $$ begin
      if length(value) <= max_length then return value; end if;
      raise exception 'A text would be longer than % characters.', max_length using errcode = 'PD002';
    end $$`,
];
