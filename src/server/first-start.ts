import { ADMIN_ROLE } from '../protocol/permissions.ts';
import { createPartition, partitionNames } from './accounts/partitions.ts';
import { newSecret } from './accounts/sign-ins.ts';
import { createUser } from './accounts/users.ts';
import type { Services } from './context.ts';
import { lockUntilCommit, transact } from './db/database.ts';
import { installDemo } from './demo/install.ts';
import { DEMO_PASSWORD } from './demo/people.ts';

export interface FirstStartOptions {
  partition: string;
  demo: boolean;
  adminPassword?: string;
  onProgress?: (message: string) => void;
}

/** Creates the first partition, whole or not at all, unless the database has one. */
export async function prepareFirstStart(
  services: Services,
  options: FirstStartOptions,
): Promise<void> {
  const { adminPassword, demo } = options;
  const madeUpPassword = await transact(services.db, async (db) => {
    await lockUntilCommit(db, 'first start');
    if ((await partitionNames(db)).length > 0) return null;

    const generated = adminPassword === undefined && !demo ? newSecret().slice(0, 20) : null;
    const password = adminPassword ?? generated ?? DEMO_PASSWORD;
    const user = await createUser(db, await createPartition(db, options.partition), {
      loginName: 'admin',
      email: demo ? 'admin@example.com' : undefined,
      password,
      hasDemoPassword: password === DEMO_PASSWORD,
      roleNames: [ADMIN_ROLE],
    });
    if (demo) {
      options.onProgress?.('Creating the sample company');
      await installDemo({ ...services, db, user });
    }
    return generated;
  });
  if (madeUpPassword) {
    options.onProgress?.(`The password of admin is ${madeUpPassword} (shown only this once)`);
  }
}
