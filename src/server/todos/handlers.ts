import { commands } from '../../protocol/commands/index.ts';
import { handle } from '../http/handler.ts';
import { fetchPage } from '../tables/fetch.ts';
import { addRow, deleteRow, updateRow } from '../tables/write.ts';
import { todoTable } from './table.ts';

const { todos } = commands;

export const todoHandlers = [
  handle(todos.fetchOwn, (context, { body }) =>
    fetchPage(context, todoTable(context, 'own'), body),
  ),

  handle(todos.updateOwn, async (context, { body }) => ({
    data: [(await updateRow(context, todoTable(context, 'own'), body)).row],
  })),

  handle(todos.fetch, (context, { body }) => fetchPage(context, todoTable(context), body)),

  handle(todos.add, async (context, { body }) => ({
    data: [await addRow(context, todoTable(context), body.data)],
  })),

  handle(todos.update, async (context, { body }) => ({
    data: [(await updateRow(context, todoTable(context), body)).row],
  })),

  handle(todos.delete, async (context, { body }) => ({
    data: [await deleteRow(context, todoTable(context), body)],
  })),
];
