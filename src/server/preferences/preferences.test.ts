import { sql } from 'kysely';
import { expect, it } from 'vitest';
import { commands, type Client } from '../../client/index.ts';
import { Limits } from '../../protocol/limits.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();
const { preferences } = commands;
const params = { preferenceType: 'PX/Costs' };

function save(client: Client, preferenceName: string, more = {}) {
  return client.call(preferences.update, { params, body: { data: { preferenceName, ...more } } });
}

it('keeps one preference for each user, type and name', async () => {
  const partition = await server.newPartition();
  const [ana, ben] = [await partition.addUser('ana', []), await partition.addUser('ben', [])];
  await save(ana, 'Mine', { viewState: 'old' });
  await save(ana, 'Mine', { viewState: 'new' });
  await save(ben, 'Mine', { viewState: 'his' });
  await ben.call(preferences.delete, { params, body: { data: { preferenceName: 'Mine' } } });

  expect(await ana.call(preferences.fetch, { params })).toMatchObject([
    { preferenceName: 'Mine', viewState: 'new', version: 1 },
  ]);
  expect(await ana.call(preferences.fetch, { params: { preferenceType: 'P' } })).toEqual([]);
  expect(await ben.call(preferences.fetch, { params })).toEqual([]);
});

it('has one default of a type', async () => {
  const { admin } = await server.newPartition();
  await save(admin, 'A', { viewState: 'a', areDefault: true });
  await save(admin, 'B', { viewState: 'b' });
  await save(admin, 'B', { areDefault: true });
  expect(await admin.call(preferences.fetch, { params })).toMatchObject([
    { areDefault: false },
    { areDefault: true, viewState: 'b' },
  ]);
});

it('limits their size and their number', async () => {
  const { admin } = await server.newPartition();
  const viewState = 'x'.repeat(Limits.preferenceLength);
  await save(admin, 'Large', { viewState });
  await expect(save(admin, 'Large', { viewState: `${viewState}x` })).rejects.toThrow('longer than');

  await sql`
    insert into preferences (partition_id, user_id, preference_type, preference_name, are_default)
    select partition_id, user_id, 'filler', n::text, false
    from preferences, generate_series(2, ${sql.lit(Limits.preferences)}) as n
    where preference_name = 'Large'
  `.execute(server.db);
  await expect(save(admin, 'One more')).rejects.toThrow('at most 1000 preferences');
  expect(await save(admin, 'Large', { viewState: 'small' })).toMatchObject({ viewState: 'small' });
});
