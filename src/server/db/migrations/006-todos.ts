import { stored } from './columns.ts';

export const todos = [
  // The assignee is checked at the commit, so that a wrong id is refused in better words first.
  `create table todos (${stored},
    assigned_to bigint not null references users on delete cascade deferrable initially deferred,
    description text not null,
    status text not null,
    due_date date,
    target_object text,
    target_label text,
    target_page text,
    target_page_component text,
    target_page_state text)`,
  `create index on todos (assigned_to, status)`,
  `create index on todos (created_by, status)`,
];
