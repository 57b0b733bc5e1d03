/**
 * Keeps a second process out of a data folder. The lock is a listening socket, because the
 * operating system closes it however its owner ends, and it answers even while the owner is busy.
 */
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, readdir, realpath, rm, symlink } from 'node:fs/promises';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { StartupError } from '../startup-error.ts';

export type Unlock = () => Promise<void>;

const SOCKET_NAME = /^lock-[0-9a-f]+\.sock$/;

function inUse(folder: string): StartupError {
  return new StartupError(
    `Another Pricedesk process is using the data folder ${folder}. ` +
      'Stop it, choose another folder with --data, or share a PostgreSQL with --database-url.',
  );
}

async function listen(address: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(address), 'listening');
  return server;
}

async function hasOwner(address: string): Promise<boolean> {
  const socket = connect(address);
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    const code = error instanceof Error && 'code' in error ? error.code : null;
    return code !== 'ECONNREFUSED' && code !== 'ENOENT';
  } finally {
    socket.destroy();
  }
}

/** Each process listens first and looks for others second, so two can never both succeed. */
async function lockWithSocket(folder: string): Promise<Unlock> {
  // A socket's path may have only about 100 bytes, so the folder is reached by a short link.
  const scratch = await mkdtemp(path.join(tmpdir(), 'pricedesk-'));
  const link = path.join(scratch, 'data');
  const ownName = `lock-${randomBytes(6).toString('hex')}.sock`;
  try {
    await symlink(folder, link);
    const server = await listen(path.join(link, ownName));
    const unlock: Unlock = async () => {
      server.close();
      await rm(path.join(folder, ownName), { force: true });
    };

    for (const name of await readdir(folder)) {
      if (name === ownName || !SOCKET_NAME.test(name)) continue;
      if (await hasOwner(path.join(link, name))) {
        await unlock();
        throw inUse(folder);
      }
      await rm(path.join(folder, name), { force: true });
    }
    return unlock;
  } finally {
    await rm(scratch, { recursive: true });
  }
}

async function lockWithWindowsPipe(folder: string): Promise<Unlock> {
  const name = createHash('sha256').update(folder.toLowerCase()).digest('hex');
  const server = await listen(`\\\\.\\pipe\\pricedesk-${name}`).catch(() => {
    throw inUse(folder);
  });
  return async () => void server.close();
}

export async function lockFolder(folder: string): Promise<Unlock> {
  const lock = process.platform === 'win32' ? lockWithWindowsPipe : lockWithSocket;
  return lock(await realpath(folder));
}
