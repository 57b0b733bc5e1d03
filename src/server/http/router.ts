import type { Command } from '../../protocol/commands/command.ts';
import { allCommands } from '../../protocol/commands/index.ts';
import { Refusal } from '../refusal.ts';
import type { Handler } from './handler.ts';

export interface Route {
  handler: Handler;
  params: Record<string, string | string[] | undefined>;
}

export type Router = (segments: string[]) => Route;

/** Null where the path has more segments than the command. */
function paramsOf({ segments, endsInList }: Command, values: string[]): Route['params'] | null {
  if (values.length > segments.length && !endsInList) return null;
  const pairs = segments.map((name, index) => {
    const isList = endsInList && index === segments.length - 1;
    return [name, isList ? values.slice(index) : values[index]] as const;
  });
  return Object.fromEntries(pairs);
}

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
      const params = handler && paramsOf(handler.command, segments.slice(nameLength));
      if (handler && params) return { handler, params };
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
