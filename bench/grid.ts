/** The grid in Chromium over a million products: scrolling, memory, and a paste of 10,000 cells. */
import type { Page } from '@playwright/test';
import { longTasks, turnWheel, WHEEL_TURNS, withPage } from './support/browser.ts';
import { startSeededServer } from './support/seeded-server.ts';

const PRODUCTS = 1_000_000;
const PASTED_ROWS = 10_000;
const JUMPS = 15;
/** More than the wheel passes. */
const PLAIN_ROWS = 1000;

async function jumpTo(page: Page, fraction: number): Promise<void> {
  await page.locator('.ag-grid-viewport').evaluate((viewport, to) => {
    viewport.scrollTop = viewport.scrollHeight * to;
  }, fraction);
  await page.waitForTimeout(100);
  await page.waitForFunction("!document.querySelector('.ag-row [col-id=sku]:empty')", null, {
    polling: 100,
  });
}

async function heapMegabytes(page: Page): Promise<number> {
  const devtools = await page.context().newCDPSession(page);
  return Math.round((await devtools.send('Runtime.getHeapUsage')).usedSize / 1e6);
}

async function scrollPlainTable(page: Page): Promise<object> {
  const row = `<tr style="height:32px">${'<td>Ball valve DN15</td>'.repeat(10)}</tr>`;
  await page.setContent(`<table>${row.repeat(PLAIN_ROWS)}</table>`);
  const tasks = await longTasks(page, () => turnWheel(page));
  return {
    case: 'baseline: the wheel over a plain table',
    ...tasks,
    'heap, MB': await heapMegabytes(page),
  };
}

async function scrollGrid(page: Page): Promise<object[]> {
  const wheel = await longTasks(page, () => turnWheel(page));
  const heapAfterWheel = await heapMegabytes(page);
  const jumps = await longTasks(page, async () => {
    for (let jump = 1; jump <= JUMPS; jump += 1) await jumpTo(page, jump / JUMPS);
  });
  await page.locator(`.ag-row[row-index="${PRODUCTS - 1}"] [col-id=sku]:not(:empty)`).waitFor();
  return [
    { case: `${WHEEL_TURNS} turns of the wheel`, ...wheel, 'heap, MB': heapAfterWheel },
    { case: `${JUMPS} jumps, to the last row`, ...jumps, 'heap, MB': await heapMegabytes(page) },
  ];
}

/** Timed in the page, from the paste event to the frame that shows it and to the end of saving. */
async function pasteCells(page: Page, rows: number, columns: number): Promise<object> {
  await jumpTo(page, 0);
  await page.locator('.ag-row[row-index="0"] [col-id=attribute1]:not(:empty)').click();
  const mark = `of ${rows}`;
  const lines = Array.from({ length: rows }, (_, row) =>
    Array(columns).fill(`${row} ${mark}`).join('\t'),
  );
  await page.evaluate((text) => navigator.clipboard.writeText(text), lines.join('\r\n'));
  const timing = page.evaluate(`new Promise((resolve) => {
    document.addEventListener('paste', ({ timeStamp }) => {
      const times = {};
      const textOf = (selector) => document.querySelector(selector).textContent;
      requestAnimationFrame(function check() {
        const elapsed = Math.round(performance.now() - timeStamp);
        if (textOf('[row-index="9"] [col-id=attribute1]') === '9 ${mark}') times['shown, ms'] ??= elapsed;
        if (textOf('[aria-label="State of saving"]') !== 'All changes saved') requestAnimationFrame(check);
        else resolve({ ...times, 'saved, ms': elapsed });
      });
    }, { once: true, capture: true });
  })`);
  await page.keyboard.press('Control+v');
  const times = Object(await timing);
  await page.getByText('All changes saved').waitFor({ state: 'hidden' });
  return { case: `${rows} rows of ${columns}`, ...times };
}

export async function run(): Promise<void> {
  const server = await startSeededServer(PRODUCTS);
  await withPage(async (page) => {
    const baseline = await scrollPlainTable(page);
    await page.goto(`${server.url}/products`);
    await page.getByRole('button', { name: 'admin' }).click();
    await page.getByText('1,000,000 products').waitFor();
    await jumpTo(page, 0);

    console.log('Scrolling 1,000,000 products in Chromium');
    console.table([baseline, ...(await scrollGrid(page))]);
    console.log('Pasting into them. The first line is the baseline');
    console.table([
      await pasteCells(page, 10, 1),
      await pasteCells(page, PASTED_ROWS, 1),
      await pasteCells(page, PASTED_ROWS / 5, 5),
    ]);
  }).finally(server.stop);
}
