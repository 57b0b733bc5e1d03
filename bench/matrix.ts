/** A result matrix of 50,000 rows in Chromium, beside one of 50. */
import type { Page } from '@playwright/test';
import { addDashboard } from '../e2e/support/dashboards.ts';
import { longTasks, turnWheel, withPage } from './support/browser.ts';
import { startSeededServer, type SeededServer } from './support/seeded-server.ts';
import { timeMs } from './support/timing.ts';

function matrixCode(rowCount: number): string {
  return `
    def matrix = api.newMatrix('SKU', 'Name', 'Cost', 'Price', 'Margin')
      .withColumnFormats([Cost: 'MONEY', Price: 'MONEY', Margin: 'PERCENT'])
    for (n in 1..${rowCount}) {
      def cost = (n * 7919 % 100003) * 0.01
      matrix.addRow('BX-' + n, 'Ball valve ' + n * 31 % 977, cost, cost * 1.4, n % 40 * 0.01)
    }
    matrix`;
}

async function measure(page: Page, server: SeededServer, rowCount: number): Promise<object[]> {
  const path = await addDashboard(server.client, `Rows${rowCount}`, { Rows: matrixCode(rowCount) });
  const rows = page.getByLabel('Rows of Rows');
  const steps = {
    async show() {
      await page.goto(server.url + path);
      await rows.waitFor();
    },
    scroll: () => turnWheel(page, { x: 700, y: 400 }),
    async sort() {
      await page.getByRole('button', { name: 'Price', exact: true }).click();
      await rows.locator('[aria-sort]').waitFor();
    },
    async search() {
      await page.getByLabel('Search Rows').fill('valve 31');
      await page.keyboard.press('Enter');
      await page.getByText(/^[\d,]+ of [\d,]+ rows$/).waitFor();
    },
  };

  const results: object[] = [
    { rows: rowCount, step: 'show', ms: Math.round(await timeMs(() => steps.show())) },
  ];
  for (const step of ['scroll', 'sort', 'search'] as const) {
    results.push({ rows: rowCount, step, ...(await longTasks(page, steps[step])) });
  }
  return results;
}

export async function run(): Promise<void> {
  const server = await startSeededServer(2000);
  await withPage(async (page) => {
    await page.goto(server.url);
    await page.getByRole('button', { name: 'admin' }).click();
    await page.getByRole('button', { name: /^Account of/ }).waitFor();
    console.log('A result matrix in Chromium. The small one is the baseline');
    console.table([...(await measure(page, server, 50)), ...(await measure(page, server, 50_000))]);
  }).finally(server.stop);
}
