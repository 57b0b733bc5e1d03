import {
  test as base,
  expect,
  type BrowserContext,
  type BrowserContextOptions,
  type Page,
} from '@playwright/test';
import type { Client } from '../../src/client/index.ts';
import { startDemoServer, type DemoServer } from './demo-server.ts';

export { expect };

export const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };

interface Fixtures {
  /** A browser of the user's own, signed in and at `path`. */
  open: (user: string, path?: string, options?: BrowserContextOptions) => Promise<Page>;
  admin: Client;
}

export async function signIn(page: Page, user: string) {
  await page.getByLabel('User name').fill(user);
  await page.getByRole('textbox', { name: 'Password' }).fill('demo');
  await page.getByRole('button', { name: 'Sign in', exact: true }).click();
  await expect(page.getByRole('button', { name: /^Account of/ })).toBeVisible();
}

/** The tests of one worker share a server, so each makes the data that it changes. */
export const test = base.extend<Fixtures, { server: DemoServer }>({
  server: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it
    async ({}, provide) => {
      const server = await startDemoServer();
      await provide(server);
      await server.stop();
    },
    { scope: 'worker' },
  ],

  admin: async ({ server }, provide) => provide(await server.clientOf('admin')),

  async open({ browser, server }, provide) {
    const contexts: BrowserContext[] = [];
    const crashes: Error[] = [];
    await provide(async (user, path = '/', options = {}) => {
      const context = await browser.newContext({
        baseURL: server.url,
        permissions: ['clipboard-read', 'clipboard-write'],
        reducedMotion: 'reduce',
        storageState: await server.storageOf(user),
        ...options,
      });
      contexts.push(context);
      context.on('weberror', (crash) => crashes.push(crash.error()));
      const page = await context.newPage();
      await page.goto(path);
      await expect(page.getByRole('button', { name: /^Account of/ })).toBeVisible();
      return page;
    });
    await Promise.all(contexts.map((context) => context.close()));
    expect(crashes, 'uncaught errors in the page').toEqual([]);
  },
});
