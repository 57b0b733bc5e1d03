import type { UseQueryOptions } from '@tanstack/react-query';
import { commands, type Client } from '../../client/index.ts';
import { ANALYTICS_KEY } from '../../ui/analytics/queries.ts';

/** What a datamart converts to unless it names its own. The keys are the settings' names. */
export interface BaseSettings {
  baseCurrency: string | null;
  baseUom: string | null;
}

export async function fetchBaseSettings(client: Client): Promise<BaseSettings> {
  const read = async (name: keyof BaseSettings): Promise<string | null> =>
    (await client.call(commands.settings.get, { params: { name } })) || null;
  const [baseCurrency, baseUom] = await Promise.all([read('baseCurrency'), read('baseUom')]);
  return { baseCurrency, baseUom };
}

export async function saveBaseSettings(client: Client, settings: BaseSettings): Promise<void> {
  for (const name of ['baseCurrency', 'baseUom'] as const) {
    const body = { data: { content: settings[name]?.trim() ?? '' } };
    await client.call(commands.settings.set, { params: { name }, body });
  }
}

export function baseSettingsQuery(client: Client): UseQueryOptions<BaseSettings> {
  return { queryKey: [ANALYTICS_KEY, 'base settings'], queryFn: () => fetchBaseSettings(client) };
}
