import { pino } from 'pino';
import type { RunningServer, ServerOptions } from '../server/start.ts';
import { readMailSettings } from './mail.ts';
import type { ServeFlags } from './options.ts';
import { parseBoundPartitions } from './outside-access.ts';

function sourceOf({ upstream, databaseUrl, data }: ServeFlags): ServerOptions['source'] {
  if (upstream) return { upstream };
  return databaseUrl === undefined ? { dataFolder: data } : { databaseUrl };
}

function greeting({ url, appConfig }: RunningServer): string {
  const { demoAccounts, partition } = appConfig;
  const names = demoAccounts.map((account) => account.loginName).join(', ');
  const signIn = demoAccounts[0]
    ? `Sample users: ${names}. Their password is "${demoAccounts[0].password}".`
    : `Sign in as a user of the partition "${partition}".`;
  return `\nPricedesk is ready at ${url}\n${signIn}\n`;
}

export async function serve(flags: ServeFlags): Promise<void> {
  // Loaded here so that --help and a mistyped flag answer at once.
  const { startServer } = await import('../server/start.ts');
  const server = await startServer({
    ...flags,
    source: sourceOf(flags),
    allowedHosts: flags.allowHost,
    boundPartitions: parseBoundPartitions(process.env.PRICEDESK_BOUND_PARTITIONS),
    mail: readMailSettings(process.env.PRICEDESK_SMTP_URL, flags.mailFrom),
    adminPassword: process.env.PRICEDESK_ADMIN_PASSWORD || undefined,
    log: pino({ base: null }, process.stderr),
    onProgress: console.log,
  });

  // A terminal and npm may both pass the signal on, so it can arrive twice.
  let closing: Promise<void> | undefined;
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      closing ??= server.close();
    });
  }
  console.log(greeting(server));
}
