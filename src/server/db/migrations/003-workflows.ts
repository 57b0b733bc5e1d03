import { stored } from './columns.ts';

export const workflows = [
  `alter table workflows
    add state jsonb not null default '{}',
    add changes jsonb,
    add offers_step_on_deny boolean not null default false,
    add selected_step_on_deny text,
    add restricts_adding boolean not null default false,
    add hold_id text,
    add held_until timestamptz`,
  `create index on workflows (created_by, id)`,
  // Deferrable, so that one statement can move steps down to make room for another.
  `alter table workflow_steps
    drop constraint workflow_steps_workflow_id_position_key,
    add unique (workflow_id, position) deferrable,
    add kind text not null default 'approval',
    add emails text[] not null default '{}',
    add satisfied_comment text,
    add post_step_logic text,
    add post_step_failure text,
    add reached_at timestamptz,
    add added_at timestamptz,
    add added_by integer,
    add added_by_logic text`,
  `alter table workflow_decisions add for_user_id integer`,
  `create table workflow_delegations (${stored},
    source_user_id integer not null references users on delete cascade,
    target_user_id integer not null references users on delete cascade,
    start_date date not null,
    end_date date not null,
    is_ended boolean not null default false,
    note text)`,
  `create index on workflow_delegations (target_user_id)`,
];
