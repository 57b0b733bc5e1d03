import { commands, UnknownCommandError, type Client } from '../../client/index.ts';

/** The names of the advanced configuration options. Null from a server other than Pricedesk. */
export async function listOptions(client: Client): Promise<string[] | null> {
  try {
    return await client.call(commands.studio.listSettings);
  } catch (error) {
    if (error instanceof UnknownCommandError) return null;
    throw error;
  }
}
