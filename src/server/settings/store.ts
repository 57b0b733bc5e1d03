import type { Context } from '../context.ts';

export async function readSetting({ db, user }: Context, name: string): Promise<string | null> {
  const setting = await db
    .selectFrom('settings')
    .select('content')
    .where('partition_id', '=', user.partitionId)
    .where('name', '=', name)
    .executeTakeFirst();
  return setting?.content ?? null;
}

export async function writeSetting(context: Context, name: string, content: string): Promise<void> {
  await context.db
    .insertInto('settings')
    .values({ partition_id: context.user.partitionId, name, content })
    .onConflict((conflict) => conflict.columns(['partition_id', 'name']).doUpdateSet({ content }))
    .execute();
}
