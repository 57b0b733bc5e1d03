/** Uploads and downloads. They run under the session like any call, and are renewed like one. */
import type { Command, PathParams } from '../protocol/commands/command.ts';
import { uploadCommands } from '../protocol/commands/files.ts';
import type { Session } from './auth/session.ts';
import { InvalidCallError, MalformedResponseError } from './errors.ts';
import { answerOf, responseOf } from './http/reply.ts';
import { pathOf } from './http/request.ts';
import { withRetries } from './http/retry.ts';
import type { Settings } from './options.ts';
import { ended, throwIfCancelled } from './waiting.ts';

/** A large file on a slow line takes longer than the usual time-out allows. */
const TRANSFER_TIMEOUT_MS = 10 * 60_000;

export interface Transfer {
  params?: PathParams;
  signal?: AbortSignal;
  timeoutMs?: number;
}

type Call = <Answer>(
  command: Command<PathParams, unknown, unknown, Answer>,
  options?: Transfer,
) => Promise<Answer>;

export function requireTransfer(command: Command, used: Command['transfer']): void {
  if (command.transfer === used) return;
  throw new InvalidCallError(`${command.name} is sent with client.${command.transfer ?? 'call'}.`);
}

export class Transfers {
  private readonly session: Session;
  private readonly settings: Settings;
  private readonly call: Call;

  constructor(session: Session, settings: Settings, call: Call) {
    this.session = session;
    this.settings = settings;
    this.call = call;
  }

  async upload<Answer>(
    command: Command<PathParams, unknown, unknown, Answer>,
    { file, params, signal, timeoutMs = TRANSFER_TIMEOUT_MS }: Transfer & { file: File },
  ): Promise<Answer> {
    requireTransfer(command, 'upload');
    const caller = { loginName: this.session.currentLoginName(), signal };
    const { id: slotId } = await this.call(uploadCommands.newSlot, { signal });
    const onSlot = { params: { slotId } };
    const form = new FormData();
    form.append('file', file);

    try {
      const path = pathOf(command, { ...params, slotId });
      const request = { command: command.name, path, body: form, signal, timeoutMs };
      const response = await this.session.run(caller, async (send) =>
        responseOf(await send(request)),
      );
      void ended(this.call(uploadCommands.deleteSlot, onSlot));
      return answerOf(command, response);
    } catch (error) {
      // The bytes may all have arrived, and the server must not store them now. It clears the slot later.
      void ended(this.call(uploadCommands.cancel, onSlot));
      throw error;
    }
  }

  async download(
    command: Command,
    { params, signal, timeoutMs = TRANSFER_TIMEOUT_MS }: Transfer,
  ): Promise<Blob> {
    requireTransfer(command, 'download');
    throwIfCancelled(signal);
    const caller = { loginName: this.session.currentLoginName(), signal };
    const path = `${pathOf(command, params)}?output=file`;
    const request = { command: command.name, path, expectsFile: true, signal, timeoutMs };

    const attempt = (): Promise<Blob> =>
      this.session.run(caller, async (send) => {
        const reply = await send(request);
        if (reply.file) return reply.file;
        responseOf(reply);
        throw new MalformedResponseError(command.name, null, 'it holds no file');
      });
    return withRetries(attempt, this.settings, signal);
  }
}
