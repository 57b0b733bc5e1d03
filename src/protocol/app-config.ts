import * as z from 'zod';

/** Where the app reads how to reach its backend. On a static host it is a plain file. */
export const APP_CONFIG_PATH = 'pricedesk.json';

export const appConfigSchema = z.object({
  partition: z.string(),
  protocol: z.enum(['v1', 'v2']),
  /** The sample accounts that still have their published password. */
  demoAccounts: z.array(z.object({ loginName: z.string(), password: z.string() })),
});
export type AppConfig = z.output<typeof appConfigSchema>;
