import { commands } from '../../protocol/commands/index.ts';
import { allOf, where } from '../../protocol/criteria.ts';
import { handle } from '../http/handler.ts';
import { fetchPage, filterOf } from '../tables/fetch.ts';
import { assign, assignableIn, requireList, unassign } from './assign.ts';
import { assignedTo } from './groups.ts';
import { assignmentTable, BY_PRIORITY } from './table.ts';

const { assignments } = commands;

export const assignmentHandlers = [
  handle(assignments.assign, async (context, { body }) => ({
    data: [await assign(context, body)],
  })),

  handle(assignments.delete, async (context, { body }) => ({
    data: [await unassign(context, body)],
  })),

  handle(assignments.fetch, async (context, { params: { source }, body }) => {
    const scope = assignableIn(source)
      ? where.equals('assignment', await requireList(context, source, 'view'))
      : await assignedTo(context, source);
    const criteria = allOf(scope, filterOf(body.data, body.textMatchStyle));
    const sortBy = body.sortBy?.length ? body.sortBy : BY_PRIORITY;
    return fetchPage(context, assignmentTable(context), { ...body, sortBy }, criteria);
  }),
];
