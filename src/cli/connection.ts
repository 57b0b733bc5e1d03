/** The flags and the sign-in of the commands that talk to a server. */
import { Option, type Command } from 'commander';
import type { Client } from '../client/index.ts';
import { CommandError } from './command-error.ts';
import { DEFAULT_PORT, parseAddress, parsePartition } from './parsers.ts';

export interface ConnectionFlags {
  url: URL;
  partition: string;
  user: string;
}

const DEFAULT_URL = `http://127.0.0.1:${DEFAULT_PORT}`;

export const PASSWORD_HELP = `
Environment:
  PRICEDESK_PASSWORD  the password of --user`;

export function withConnectionFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--url <address>', 'the server')
        .argParser(parseAddress)
        .default(new URL(DEFAULT_URL), DEFAULT_URL),
    )
    .option('--partition <name>', 'the partition to sign in to', parsePartition, 'demo')
    .option('--user <name>', 'the user to sign in as', 'admin');
}

/** `advice` is given when there is no password. */
export async function signedIn<Result>(
  { url, partition, user }: ConnectionFlags,
  work: (client: Client) => Promise<Result>,
  advice = '',
): Promise<Result> {
  const password = process.env.PRICEDESK_PASSWORD;
  if (!password) {
    throw new CommandError(`Set PRICEDESK_PASSWORD to the password of ${user}. ${advice}`.trim());
  }
  // Loaded here so that --help and serving do not wait for it.
  const { createClient } = await import('../client/index.ts');
  // Protocol v1 needs no key, so it works with any server.
  const client = createClient({ baseUrl: url.href, partition, protocol: 'v1' });
  try {
    await client.signIn({ username: user, password });
    return await work(client);
  } finally {
    client.close();
  }
}

/** Ctrl+C lets the request that is under way finish, so that the report is exact. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  process.once('SIGINT', () => controller.abort());
  return controller.signal;
}
