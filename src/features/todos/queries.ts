import { keepPreviousData, type UseQueryOptions } from '@tanstack/react-query';
import {
  allOf,
  anyOf,
  commands,
  idOf,
  where,
  type Criteria,
  type Page,
  type Todo,
} from '../../client/index.ts';
import { daysAfter, today } from '../../protocol/dates.ts';
import { TODO_DONE } from '../../protocol/shapes/todo.ts';
import type { Session } from '../../ui/session.ts';

/** The user's own that are `open` or `finished`, and those that they have `given` to others. */
export type Shelf = 'open' | 'finished' | 'given';

export const TODOS_KEY = 'todos';
const REFRESH_MS = 60_000;
const DAYS_A_GIVER_SEES_IT_DONE = 7;

export function isDone(todo: Todo): boolean {
  return todo.status === TODO_DONE;
}

function openOrDoneSince(day: string): Criteria {
  return anyOf(
    where.compare('status', 'notEqual', TODO_DONE),
    where.compare('completedDate', 'greaterOrEqual', day),
  );
}

function criteriaOf(shelf: Shelf, userId: number): Criteria {
  if (shelf === 'finished') return where.equals('status', TODO_DONE);
  // What was finished today stays in its place, where the tick can be taken back.
  if (shelf === 'open') return openOrDoneSince(today());
  return allOf(
    where.equals('createdBy', userId),
    where.compare('assignedTo', 'notEqual', userId),
    openOrDoneSince(daysAfter(today(), -DAYS_A_GIVER_SEES_IT_DONE)),
  );
}

/** Another server's `todomanager.fetch` takes no filter. */
function belongsOn(shelf: Shelf, todo: Todo): boolean {
  if (shelf === 'open') return !isDone(todo) || (todo.completedDate ?? '') >= today();
  return shelf === 'given' || isDone(todo);
}

/** The first `count` of a shelf. */
export function todosQuery(
  { client, user }: Session,
  shelf: Shelf,
  count: number,
): UseQueryOptions<Page<Todo>> {
  const command = shelf === 'given' ? commands.todos.fetch : commands.todos.fetchOwn;
  const sortBy = [shelf === 'finished' ? '-lastUpdateDate' : 'dueDate'];
  const body = { data: criteriaOf(shelf, idOf(user)), sortBy, endRow: count };
  return {
    queryKey: [TODOS_KEY, shelf, count],
    async queryFn({ signal }) {
      const page = await client.call(command, { body, signal });
      return { ...page, rows: page.rows.filter((todo) => belongsOn(shelf, todo)) };
    },
    placeholderData: keepPreviousData,
    refetchInterval: REFRESH_MS,
  };
}
