import type { Command, PathParams } from '../../protocol/commands/command.ts';
import type { Json } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { attempt, continueWith, toError, type Outcome } from '../outcomes.ts';
import { validate } from '../validate.ts';
import type { FileContent, FileStream } from './files.ts';

/** The envelope's `response`, but for what the HTTP layer adds. */
export interface Reply {
  data: Json;
  status?: number;
  oldData?: Json;
  startRow?: number;
  endRow?: number;
  totalRows?: number;
  /** Sent in place of the envelope. */
  file?: FileContent | FileStream;
  /** Whether `data` is sent with no envelope. */
  isBare?: boolean;
}

export const NO_DATA: Reply = { data: null };

export interface Call<Params, Body> {
  params: Params;
  body: Body;
  signInId: string;
  /** Its body is still unread if the command takes a file. */
  request: Request;
}

/** The requests of one HTTP exchange. A single request is a batch of one. */
export interface Batch<Params, Body> extends Omit<Call<Params, Body>, 'body'> {
  bodies: Body[];
}

export interface Handler {
  command: Command;
  run: (context: Context, batch: Batch<unknown, Json>) => Promise<Outcome<Reply>[]>;
}

/** Pairs a command with work that takes all the valid requests of a batch at once. */
export function handleBatch<Params extends PathParams, BodyInput, Body>(
  command: Command<Params, BodyInput, Body>,
  work: (context: Context, batch: Batch<Params, Body>) => Promise<Outcome<Reply>[]>,
): Handler {
  return {
    command,
    run(context, batch) {
      const checked = batch.bodies.map((body) =>
        attempt(() => validate(command.request, body ?? {}, 'request')),
      );
      return continueWith(checked, async (bodies) =>
        work(context, { ...batch, params: validate(command.params, batch.params, 'path'), bodies }),
      );
    },
  };
}

/** Pairs a command with its work, which receives the path and the body already validated. */
export function handle<Params extends PathParams, BodyInput, Body>(
  command: Command<Params, BodyInput, Body>,
  work: (context: Context, call: Call<Params, Body>) => Promise<Reply>,
): Handler {
  return handleBatch(command, async (context, { bodies, ...call }) => {
    const outcomes: Outcome<Reply>[] = [];
    for (const body of bodies) outcomes.push(await work(context, { ...call, body }).catch(toError));
    return outcomes;
  });
}
