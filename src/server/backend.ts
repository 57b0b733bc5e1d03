import type { Hono } from 'hono';
import type { Logger } from 'pino';
import type { AppConfig } from '../protocol/app-config.ts';
import { partitionNames } from './accounts/partitions.ts';
import { loadSigningKey } from './accounts/sign-ins.ts';
import { usersWithDemoPassword } from './accounts/users.ts';
import type { Services } from './context.ts';
import type { OpenDatabase } from './db/database.ts';
import { migrate } from './db/migrate.ts';
import { DEMO_PASSWORD } from './demo/people.ts';
import { prepareFirstStart, type FirstStartOptions } from './first-start.ts';
import { COMMAND_HANDLERS, JOB_HANDLERS } from './handlers.ts';
import { startHousekeeping } from './housekeeping.ts';
import { createApi } from './http/api.ts';
import { requeueSilentJobs } from './jobs/claim.ts';
import { startJobRunner, type JobRunner } from './jobs/runner.ts';
import { createLogicEngine } from './logic-runtime/engine.ts';
import { logicServices, type LogicServiceOptions } from './logics/services/index.ts';
import { startDispatcher } from './outbox/dispatcher.ts';
import { USUAL_PACE, type MailSettings, type OutboxPace } from './outbox/settings.ts';
import { dropSilentTables } from './sql/tables/storage.ts';

/** What answers the API: Pricedesk's own server, or a passage to another one. */
export interface Backend {
  api: Hono;
  appConfig: () => Promise<AppConfig>;
  close?: () => Promise<void>;
}

export interface BackendOptions extends FirstStartOptions, LogicServiceOptions {
  log: Logger;
  tokenSeconds?: number;
  mail?: MailSettings | undefined;
  outboxPace?: OutboxPace;
  backupFolder?: string | undefined;
}

const TOKEN_SECONDS = 30 * 60;

/** Takes the database over: closing the backend, or failing to start it, closes the database. */
export async function startBackend(
  database: OpenDatabase,
  options: BackendOptions,
): Promise<Backend> {
  const { db } = database;
  const { log, tokenSeconds = TOKEN_SECONDS } = options;
  let jobs: JobRunner | undefined;
  let stopDispatcher: (() => Promise<void>) | undefined;
  const services: Services = {
    db,
    logics: createLogicEngine(),
    logicServices: logicServices(options),
    outbox: {
      allowedHosts: options.allowedHosts,
      callSeconds: options.callSeconds,
      mail: options.mail ?? null,
      appUrl: options.appUrl ?? (() => ''),
      pace: options.outboxPace ?? USUAL_PACE,
    },
    backupFolder: options.backupFolder,
    wakeJobs: () => jobs?.wake(),
  };
  const stopHousekeeping = startHousekeeping(database, log);

  async function close(): Promise<void> {
    stopHousekeeping();
    await Promise.all([jobs?.stop(), stopDispatcher?.()]);
    await services.logics.close();
    await database.close();
  }

  async function appConfig(): Promise<AppConfig> {
    const partitions = await partitionNames(db);
    const loginNames = await usersWithDemoPassword(db);
    return {
      partition: partitions.find((name) => name === options.partition) ?? partitions[0] ?? '',
      protocol: 'v2',
      demoAccounts: loginNames.map((loginName) => ({ loginName, password: DEMO_PASSWORD })),
    };
  }

  try {
    await migrate(db);
    await prepareFirstStart(services, options);
    // No other process can be running them.
    if (database.isEmbedded) await requeueSilentJobs(db, 0);
    await dropSilentTables(db, database.isEmbedded ? 0 : undefined);
    jobs = startJobRunner(services, JOB_HANDLERS, log);
    stopDispatcher = startDispatcher(services, log);

    const auth = { db, signingKey: await loadSigningKey(db), tokenSeconds };
    const api = createApi({ services, auth, handlers: COMMAND_HANDLERS, log });
    return { api, appConfig, close };
  } catch (error) {
    await close();
    throw error;
  }
}
