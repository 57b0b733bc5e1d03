import { Command, InvalidArgumentError, Option } from 'commander';
import { importCommand } from './import/options.ts';
import { parseSender } from './mail.ts';
import { addAllowedHost } from './outside-access.ts';
import { DEFAULT_PORT, parseAddress, parsePartition } from './parsers.ts';
import { exportCommand } from './studio/export-command.ts';

export interface ServeFlags {
  port: number;
  host: string;
  data: string;
  demo: boolean;
  partition: string;
  databaseUrl?: string;
  upstream?: URL;
  allowHost?: string[];
  baseUrl?: URL;
  mailFrom?: string;
  backupFolder?: string;
}

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('Expected a number from 0 to 65535.');
}

const ENVIRONMENT_HELP = `
Environment:
  PRICEDESK_ADMIN_PASSWORD    the password of admin at a first start
  PRICEDESK_BOUND_PARTITIONS  the partitions that api.boundCall reaches, as JSON
  PRICEDESK_SMTP_URL          the mail server, like smtps://user:password@host:465`;

export function createProgram(serve: (flags: ServeFlags) => Promise<void>): Command {
  return new Command('pricedesk')
    .description('Serves the Pricedesk app and its API.')
    .option('--port <number>', 'the port to listen on; 0 picks a free one', parsePort, DEFAULT_PORT)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--data <folder>', 'where the embedded database lives', 'data')
    .option('--no-demo', 'at a first start, create only the user admin')
    .option('--partition <name>', 'the partition to create or sign in to', parsePartition, 'demo')
    .addOption(
      new Option('--database-url <url>', 'use PostgreSQL 15 or later instead').conflicts('data'),
    )
    .addOption(
      new Option('--upstream <url>', 'use no database and pass the API to an existing server')
        .argParser(parseAddress)
        .conflicts(['data', 'databaseUrl']),
    )
    .option(
      '--allow-host <host[:port]>',
      'let logics and webhooks call this host; repeatable',
      addAllowedHost,
    )
    .option(
      '--base-url <url>',
      'where people reach the app, for links in email and from logics',
      parseAddress,
    )
    .option('--mail-from <address>', 'the sender of email', parseSender)
    .option('--backup-folder <folder>', 'where analytics data is exported to, if not <data>/backup')
    .addHelpText('after', ENVIRONMENT_HELP)
    .enablePositionalOptions()
    .addCommand(importCommand())
    .addCommand(exportCommand())
    .action(serve);
}
