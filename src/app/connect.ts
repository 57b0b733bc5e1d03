import { browserStore, createClient, type Client } from '../client/index.ts';
import { APP_CONFIG_PATH, appConfigSchema, type AppConfig } from '../protocol/app-config.ts';

export interface Connection {
  client: Client;
  config: AppConfig;
}

/** A large paste is saved in batches of this many rows. */
const BATCH_SIZE = 500;

/** Reads where the API is, and picks up the sign-in that this browser already has. */
export async function connect(): Promise<Connection> {
  const response = await fetch(`/${APP_CONFIG_PATH}`);
  if (!response.ok)
    throw new Error(`The server answered ${response.status} for ${APP_CONFIG_PATH}.`);
  const config = appConfigSchema.parse(await response.json());

  const client = createClient({
    baseUrl: '',
    partition: config.partition,
    protocol: config.protocol,
    store: browserStore(`pricedesk/${config.protocol}/${config.partition}`),
    whenExpired: 'wait',
    batchSize: BATCH_SIZE,
  });
  await client.resume().catch((error: unknown) => {
    client.close();
    throw error;
  });
  return { client, config };
}
