import { commands, idOf, type JsonObject, type Todo } from '../../client/index.ts';
import type { Session } from '../../ui/session.ts';

export function updateTodo(session: Session, todo: Todo, changes: JsonObject): Promise<Todo> {
  const isOwn = todo.assignedTo === idOf(session.user);
  const body = {
    data: { ...changes, typedId: todo.typedId },
    oldValues: { version: todo.version },
  };
  return session.client.call(isOwn ? commands.todos.updateOwn : commands.todos.update, { body });
}

export function addTodo({ client, user }: Session, values: JsonObject): Promise<Todo> {
  return client.call(commands.todos.add, { body: { data: { assignedTo: idOf(user), ...values } } });
}
