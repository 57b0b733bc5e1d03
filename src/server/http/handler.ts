import type { Command, PathParams } from '../../protocol/commands/command.ts';
import type { Json } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { validate } from '../validate.ts';

/** The envelope's `response`, but for what the HTTP layer adds. */
export interface Reply {
  data: Json;
  status?: number;
  oldData?: Json;
  startRow?: number;
  endRow?: number;
  totalRows?: number;
}

export const NO_DATA: Reply = { data: null };

export interface Call<Params, Body> {
  params: Params;
  body: Body;
  signInId: string;
}

export interface Handler {
  command: Command;
  run: (context: Context, call: Call<unknown, Json>) => Promise<Reply>;
}

/** Pairs a command with its work, which receives the path and the body already validated. */
export function handle<Params extends PathParams, BodyInput, Body>(
  command: Command<Params, BodyInput, Body>,
  work: (context: Context, call: Call<Params, Body>) => Promise<Reply>,
): Handler {
  return {
    command,
    run: async (context, call) =>
      work(context, {
        ...call,
        params: validate(command.params, call.params, 'path'),
        body: validate(command.request, call.body ?? {}, 'request'),
      }),
  };
}
