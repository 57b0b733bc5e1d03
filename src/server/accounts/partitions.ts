import type { Database } from '../db/database.ts';

export async function createPartition(db: Database, name: string): Promise<number> {
  const { id } = await db
    .insertInto('partitions')
    .values({ name })
    .returning('id')
    .executeTakeFirstOrThrow();
  return id;
}

/** Oldest first. */
export async function partitionNames(db: Database): Promise<string[]> {
  const partitions = await db.selectFrom('partitions').select('name').orderBy('id').execute();
  return partitions.map((partition) => partition.name);
}
