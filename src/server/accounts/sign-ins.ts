/** A sign-in is a row, so that every process honours it and signing out really ends it. */
import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { secondsFromNow, type Database } from '../db/database.ts';

export interface SignIn {
  id: string;
  userId: number;
  csrfToken: string;
}

export interface TokenPair {
  accessToken: string;
  refreshToken: string;
}

/** A refresh token that goes unused for this long ends its sign-in. */
const REFRESH_SECONDS = 30 * 24 * 60 * 60;
const SIGN_IN_COLUMNS = ['id', 'user_id as userId', 'csrf_token as csrfToken'] as const;
const currentTime = sql<string>`now()`;

export function newSecret(): string {
  return randomBytes(32).toString('base64url');
}

export function digest(token: string): string {
  return createHash('sha256').update(token).digest('base64url');
}

export async function startSignIn(db: Database, userId: number, seconds: number): Promise<SignIn> {
  const expiry = secondsFromNow(seconds);
  return db
    .insertInto('sign_ins')
    .values({
      id: randomUUID(),
      user_id: userId,
      csrf_token: newSecret(),
      access_expires_at: expiry,
      expires_at: expiry,
    })
    .returning(SIGN_IN_COLUMNS)
    .executeTakeFirstOrThrow();
}

export async function extendSignIn(db: Database, id: string, seconds: number): Promise<void> {
  const expiry = secondsFromNow(seconds);
  await db
    .updateTable('sign_ins')
    .set({ access_expires_at: expiry, expires_at: expiry })
    .where('id', '=', id)
    .execute();
}

export async function findSignIn(
  db: Database,
  by: { id: string } | { accessToken: string },
): Promise<SignIn | undefined> {
  const live = db
    .selectFrom('sign_ins')
    .select(SIGN_IN_COLUMNS)
    .where('access_expires_at', '>', currentTime);
  const query =
    'id' in by
      ? live.where('id', '=', by.id)
      : live.where('access_hash', '=', digest(by.accessToken));
  return query.executeTakeFirst();
}

/** Gives a sign-in new tokens and voids its old ones. Null if nothing matched. */
export async function issueTokens(
  db: Database,
  to: { id: string } | (TokenPair & { partitionName: string }),
  seconds: number,
): Promise<TokenPair | null> {
  const tokens = { accessToken: newSecret(), refreshToken: newSecret() };
  const update = db.updateTable('sign_ins').set({
    access_hash: digest(tokens.accessToken),
    refresh_hash: digest(tokens.refreshToken),
    access_expires_at: secondsFromNow(seconds),
    expires_at: secondsFromNow(REFRESH_SECONDS),
  });
  const query =
    'id' in to
      ? update.where('id', '=', to.id)
      : update
          .where('access_hash', '=', digest(to.accessToken))
          .where('refresh_hash', '=', digest(to.refreshToken))
          .where('expires_at', '>', currentTime)
          .where('user_id', 'in', (select) =>
            select
              .selectFrom('users')
              .innerJoin('partitions', 'partitions.id', 'users.partition_id')
              .select('users.id')
              .where('partitions.name', '=', to.partitionName),
          );
  const { numUpdatedRows } = await query.executeTakeFirstOrThrow();
  return numUpdatedRows > 0n ? tokens : null;
}

export async function endSignIn(
  db: Database,
  by: { id: string } | { accessToken: string },
): Promise<void> {
  const all = db.deleteFrom('sign_ins');
  const query =
    'id' in by
      ? all.where('id', '=', by.id)
      : all.where('access_hash', '=', digest(by.accessToken));
  await query.execute();
}

export async function endOtherSignIns(db: Database, userId: number, keptId: string): Promise<void> {
  await db.deleteFrom('sign_ins').where('user_id', '=', userId).where('id', '!=', keptId).execute();
}

export async function deleteExpiredSignIns(db: Database): Promise<void> {
  await db.deleteFrom('sign_ins').where('expires_at', '<', currentTime).execute();
}

/** The key that signs protocol v1's tokens. Every process on the database gets the same one. */
export async function loadSigningKey(db: Database): Promise<string> {
  const { value } = await db
    .insertInto('server_secrets')
    .values({ name: 'jwt', value: newSecret() })
    .onConflict((conflict) => conflict.column('name').doUpdateSet({ name: 'jwt' }))
    .returning('value')
    .executeTakeFirstOrThrow();
  return value;
}
