/** The quote editor in a real browser, on the sample company's logics. */
import type { Page } from '@playwright/test';
import { commands, fetchOf, rowSchema, where, type Client } from '../src/client/index.ts';
import { toText } from '../src/protocol/json.ts';
import { withPage } from './support/browser.ts';
import { ENGINES, startSeededServer } from './support/seeded-server.ts';
import { median, timeMs, verdict } from './support/timing.ts';

const TARGETS_MS = new Map([
  [100, 150],
  [1000, 500],
]);
const LONG_QUOTE = 5000;
const SAMPLE_PRODUCTS = 2000;
/** Until then a server that has just started is still compiling its code. */
const WARM_UPS = 15;
const ROUNDS = 11;
const LINES_PER_FOLDER = 50;

const TOTAL = '[aria-label="Totals"] dd';

/** Answers with its name. Past the sample's products, they are quoted again. */
async function addQuote(client: Client, lineCount: number): Promise<string> {
  const body = { data: where.text('sku', 'notStartsWith', 'BX-'), endRow: lineCount };
  const { rows: products } = await client.call(fetchOf('P', rowSchema), { body });
  const { rows: customers } = await client.call(fetchOf('C', rowSchema), { body: { endRow: 1 } });
  const folders = Array.from({ length: lineCount / LINES_PER_FOLDER }, (_, index) => ({
    lineId: `folder${index}`,
    folder: true,
    label: `Section ${index + 1}`,
  }));
  const lines = Array.from({ length: lineCount }, (_, index) => ({
    parentId: folders[Math.floor(index / LINES_PER_FOLDER)].lineId,
    sku: toText(products[index % products.length].sku),
    inputs: [{ name: 'Quantity', value: 1 + (index % 40) }],
  }));
  const inputs = [{ name: 'Customer', value: customers[0].customerId }];
  const quote = { inputs, lineItems: [...folders, ...lines] };
  const saved = await client.call(commands.quotes.save, {
    body: { data: { quote } },
    timeoutMs: 300_000,
  });
  return toText(saved.uniqueName);
}

function quantityCell(page: Page) {
  return page.locator('.ag-row[row-index="1"] [col-id="input.Quantity"]');
}

/** By the page's own clock: from the key until the frame with another total has been drawn. */
async function enterQuantity(page: Page, quantity: number): Promise<number> {
  await quantityCell(page).click();
  await page.keyboard.type(String(quantity));
  const measuring = await page.evaluateHandle((selector) => {
    const total = document.querySelector(selector);
    if (!total) throw new Error('The quote has no total.');
    let pressedAt = 0;
    addEventListener('keydown', (key) => (pressedAt = key.timeStamp), {
      capture: true,
      once: true,
    });
    const ms = new Promise<number>((resolve) => {
      const observer = new MutationObserver(() => {
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressedAt)));
      });
      observer.observe(total, { subtree: true, characterData: true, childList: true });
    });
    return { ms };
  }, TOTAL);
  await page.keyboard.press('Enter');
  return measuring.evaluate(({ ms }) => ms);
}

async function openQuote(page: Page, url: string, name: string): Promise<void> {
  await page.goto(`${url}/quotes/${name}`);
  await quantityCell(page).waitFor();
}

async function measureTyping(
  page: Page,
  beforeEach?: () => Promise<unknown>,
): Promise<{ totalsMs: number; serverMs: number }> {
  await page.evaluate(() => performance.clearResourceTimings());
  const times: number[] = [];
  for (let round = 0; round < WARM_UPS + ROUNDS; round += 1) {
    await beforeEach?.();
    times.push(await enterQuantity(page, 100 + round));
  }
  const waits = await page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .filter(({ name }) => name.endsWith('repricequote'))
      .map(({ duration }) => duration),
  );
  return {
    totalsMs: Math.round(median(times.slice(WARM_UPS))),
    serverMs: Math.round(median(waits.slice(WARM_UPS))),
  };
}

async function measureLongQuote(page: Page, url: string, name: string): Promise<object> {
  const openMs = await timeMs(() => openQuote(page, url, name));
  const priceMs = await enterQuantity(page, 100);
  const saveMs = await timeMs(async () => {
    await page.keyboard.press('Control+s');
    await page.getByLabel('State of saving').getByText('Saved', { exact: true }).waitFor();
  });
  return {
    lines: LONG_QUOTE,
    'open ms': Math.round(openMs),
    'new totals ms': Math.round(priceMs),
    'save ms': Math.round(saveMs),
  };
}

export async function run(): Promise<void> {
  for (const engine of ENGINES) {
    const { url, client, stop } = await startSeededServer(SAMPLE_PRODUCTS, engine);
    // Any write makes the server read the quote's data anew.
    const writeSomething = () =>
      client.call(commands.quotes.save, { body: { data: { quote: {} } } });
    await withPage(async (page) => {
      await page.goto(url);
      await page.getByRole('button', { name: 'sales' }).click();
      await page.getByRole('button', { name: /^Account of/ }).waitFor();
      const results = [];
      for (const [lines, targetMs] of TARGETS_MS) {
        await openQuote(page, url, await addQuote(client, lines));
        for (const [others, beforeEach] of [
          ['read', undefined],
          ['write', writeSomething],
        ] as const) {
          const { totalsMs, serverMs } = await measureTyping(page, beforeEach);
          const times = { 'new totals ms': totalsMs, 'of which the request': serverMs };
          results.push({ lines, others, ...times, ...verdict(totalsMs, targetMs) });
        }
      }
      console.log(
        `From Enter on a quantity to new totals on screen, ${engine}, median of ${ROUNDS}`,
      );
      console.table(results);
      console.log(`A long quote, ${engine}, one run`);
      console.table([await measureLongQuote(page, url, await addQuote(client, LONG_QUOTE))]);
    }).finally(stop);
  }
}
