import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AppConfig } from '../protocol/app-config.ts';
import { startBackend, type Backend, type BackendOptions } from './backend.ts';
import { isLoopback, listen } from './http/listen.ts';
import { createSite } from './http/site.ts';
import { createUpstreamApi } from './http/upstream.ts';
import { StartupError } from './startup-error.ts';

export interface ServerOptions extends Omit<BackendOptions, 'appUrl'> {
  /** Where people reach the app, if not where it listens. */
  baseUrl?: URL;
  host: string;
  port: number;
  source: { dataFolder: string } | { databaseUrl: string } | { upstream: URL };
}

export interface RunningServer {
  url: string;
  appConfig: AppConfig;
  close: () => Promise<void>;
}

/** Beside the compiled server, in dist/. */
const APP_FOLDER = fileURLToPath(new URL('../../app', import.meta.url));

async function openBackend(options: ServerOptions & BackendOptions): Promise<Backend> {
  const { source, partition, log } = options;
  if ('upstream' in source) {
    return {
      api: createUpstreamApi(source.upstream, log),
      // Protocol v2 needs a key that the other server's operator would have to issue.
      appConfig: async () => ({ partition, protocol: 'v1', demoAccounts: [] }),
    };
  }
  if ('databaseUrl' in source) {
    const { openPostgres } = await import('./db/postgres.ts');
    return startBackend(await openPostgres(source.databaseUrl, log), options);
  }
  options.onProgress?.('Opening the database');
  const { openEmbedded } = await import('./db/embedded.ts');
  const backupFolder = options.backupFolder ?? path.join(source.dataFolder, 'backup');
  return startBackend(await openEmbedded(source.dataFolder), { ...options, backupFolder });
}

function refuseExposedDemo(host: string, { demoAccounts }: AppConfig): void {
  if (isLoopback(host) || demoAccounts.length === 0) return;
  const names = demoAccounts.map((account) => account.loginName).join(', ');
  throw new StartupError(
    `Not listening on ${host}, because these users still have the published demo password: ` +
      `${names}. Change their passwords, or start a new data folder with --no-demo.`,
  );
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  if (options.mail && !options.baseUrl && !isLoopback(options.host)) {
    throw new StartupError('Email needs --base-url, so that its links lead to this server.');
  }
  let appUrl = options.baseUrl?.href.replace(/\/$/, '');
  const backend = await openBackend({ ...options, appUrl: () => appUrl ?? '' });
  try {
    const appConfig = await backend.appConfig();
    refuseExposedDemo(options.host, appConfig);
    const site = createSite({ ...backend, appFolder: APP_FOLDER });
    const listening = await listen(site, options.host, options.port);
    appUrl ??= listening.url;
    return {
      url: listening.url,
      appConfig,
      close: () => listening.close().finally(backend.close),
    };
  } catch (error) {
    await backend.close?.();
    throw error;
  }
}
