import { allCommands } from '../../protocol/commands/index.ts';
import { Refusal } from '../refusal.ts';
import type { Handler } from './handler.ts';

export interface Route {
  handler: Handler;
  params: Record<string, string | undefined>;
}

export type Router = (segments: string[]) => Route;

/** Fails at start-up unless the handlers answer the command table one for one. */
export function createRouter(handlers: readonly Handler[]): Router {
  const byName = new Map(handlers.map((handler) => [handler.command.name, handler]));
  const unanswered = allCommands.find((command) => byName.get(command.name)?.command !== command);
  if (unanswered) throw new Error(`The command ${unanswered.name} has no handler of its own.`);
  if (handlers.length !== allCommands.length) throw new Error('A command has two handlers.');

  return (segments) => {
    // The longer name wins, so add/PG is found before add.
    for (const nameLength of [2, 1]) {
      const handler = byName.get(segments.slice(0, nameLength).join('/'));
      const values = segments.slice(nameLength);
      if (!handler || values.length > handler.command.segments.length) continue;
      const pairs = handler.command.segments.map((name, index) => [name, values[index]] as const);
      return { handler, params: Object.fromEntries(pairs) };
    }
    throw new Refusal(`There is no command ${segments.join('/')}.`, { httpStatus: 404 });
  };
}

/** Splits before it decodes, so that a SKU may hold an encoded slash. */
export function pathSegments(url: string): string[] {
  try {
    return new URL(url).pathname.split('/').filter(Boolean).map(decodeURIComponent);
  } catch {
    throw new Refusal('The path is not correctly percent-encoded.', { httpStatus: 400 });
  }
}
