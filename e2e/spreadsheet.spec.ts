import type { Client } from '../src/client/index.ts';
import { addPricedGrid, addProducts, costing, numbered, storedValues } from './support/data.ts';
import {
  button,
  cell,
  choose,
  clipboardText,
  dialog,
  edit,
  paste,
  saveState,
  typeInto,
} from './support/screens.ts';
import { expect, signIn, test } from './support/test.ts';

const COST = 'attribute2';

function costsPage(prefix: string) {
  return `/products?table=ProductCost&sort=sku&q=${prefix}`;
}

function costs(client: Client, prefix: string) {
  return expect.poll(async () => (await storedValues(client, 'PX', prefix, COST)).map(Number));
}

test('a range is summed, copied, filled, cut and pasted, and each step undone', async ({
  open,
  admin,
}) => {
  await addProducts(admin, { 'RANGE-1': '1.50', 'RANGE-2': '2', 'RANGE-3': '4' });
  const page = await open('analyst', costsPage('RANGE-'));
  const { keyboard } = page;

  await cell(page, 'RANGE-1', COST).dragTo(cell(page, 'RANGE-3', COST));
  await expect(page.getByLabel('Summary of the range')).toHaveText(
    'Count 3 · Sum 7.50 · Average 2.50',
  );
  await keyboard.press('Shift+ArrowUp');
  await keyboard.press('Shift+ArrowRight');
  await keyboard.press('Control+c');
  expect(await clipboardText(page)).toMatch(/^1\.50?\tEUR\r?\n2\tEUR\r?\n$/);

  await keyboard.press('Control+d');
  await costs(admin, 'RANGE-').toEqual([1.5, 1.5, 4]);
  await cell(page, 'RANGE-1', COST).click();
  await paste(page, '3.10\r\n3.20\r\n');
  await costs(admin, 'RANGE-').toEqual([3.1, 3.2, 4]);
  await keyboard.press('Control+x');
  await costs(admin, 'RANGE-').toEqual([0, 0, 4]);

  await keyboard.press('Control+z');
  await costs(admin, 'RANGE-').toEqual([3.1, 3.2, 4]);
  // Undo follows the rows, wherever they have been sorted to.
  await button(page, 'SKU').click();
  await expect(page.locator('.ag-row[row-index="0"]')).toContainText('RANGE-3');
  await button(page, 'Undo').click();
  await costs(admin, 'RANGE-').toEqual([1.5, 1.5, 4]);
  await button(page, 'Redo').click();
  await costs(admin, 'RANGE-').toEqual([3.1, 3.2, 4]);
});

test('copy and paste reach past the loaded rows, and only bad cells fail', async ({
  open,
  admin,
}) => {
  await addProducts(admin, costing('1', numbered('LONG', 350)));
  const page = await open('analyst', costsPage('LONG-'));
  const values = Array.from({ length: 349 }, (_, index) => index + 2);
  await cell(page, 'LONG-0001', COST).click();
  await paste(page, ['n/a', ...values].join('\r\n'));
  await costs(admin, 'LONG-').toEqual([1, ...values]);
  await expect(saveState(page)).toContainText('Cost: "n/a" is not a number');
  await expect(page.getByLabel('Summary of the range')).toContainText('Sum 61,425.00');

  await cell(page, 'LONG-0002', COST).click();
  await page.keyboard.press('Control+Shift+ArrowDown');
  await page.keyboard.press('Control+c');
  await expect
    .poll(async () => (await clipboardText(page)).trim().split(/\r?\n/).map(Number))
    .toEqual(values);

  await paste(page, [...values, 7, 7].join('\n'));
  await expect(page.getByText(/Nothing was pasted: the clipboard has 351 rows/)).toBeVisible();
});

test('a price is changed by a percentage, which the editor shows first', async ({
  open,
  admin,
}) => {
  const grid = await addPricedGrid(admin, { 'BY-1': '10', 'BY-2': '20', 'BY-3': '30' });
  const page = await open('analyst', `${grid.path}?sort=sku`);
  await typeInto(page, 'BY-1', 'manualResultPrice', '+3%');
  await expect(page.getByRole('tooltip')).toHaveText('14.00 → 14.42');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Shift+ArrowDown');
  await page.keyboard.type('-0.50');
  await page.keyboard.press('Control+Enter');
  await expect
    .poll(() => Promise.all(['BY-1', 'BY-2', 'BY-3'].map(grid.manualPrice)))
    .toEqual(['14.42', '27.50', '41.50']);
});

test('an unsent edit outlives a reload, waits for its own user and is then sent', async ({
  open,
  admin,
}) => {
  await addProducts(admin, { 'OFF-1': '5' });
  const page = await open('analyst', costsPage('OFF-'));
  await page.route('**/update/PX', (route) => route.abort());
  await edit(page, 'OFF-1', COST, '6');
  await expect(saveState(page)).toContainText('No connection');
  await page.reload();
  await expect(cell(page, 'OFF-1', COST)).toHaveText('6.00');

  async function signOut() {
    await page.getByRole('button', { name: /^Account of/ }).click();
    await page.getByRole('menuitem', { name: 'Sign out' }).click();
  }
  await signOut();
  await button(page, 'Sign out').click();
  await expect(page.getByLabel('User name')).toBeVisible();
  await page.unroute('**/update/PX');
  await signIn(page, 'admin');
  await page.goto(costsPage('OFF-'));
  await expect(cell(page, 'OFF-1', COST)).toHaveText('5.00');
  await signOut();

  await signIn(page, 'analyst');
  await costs(admin, 'OFF-').toEqual([6]);
});

test('an edit made offline is sent when the connection returns', async ({ open, admin }) => {
  await addProducts(admin, { 'TUNNEL-1': '5' });
  const page = await open('analyst', costsPage('TUNNEL-'));
  await expect(cell(page, 'TUNNEL-1', COST)).toHaveText('5.00');
  await page.context().setOffline(true);
  await edit(page, 'TUNNEL-1', COST, '6');
  await expect(button(page, '1 unsaved')).toBeVisible();
  await page.context().setOffline(false);
  await costs(admin, 'TUNNEL-').toEqual([6]);
});

test('a mass edit of all that a filter matches touches exactly those rows', async ({
  open,
  admin,
}) => {
  const skus = numbered('MASS', 900);
  await addProducts(admin, { ...costing('2', skus), ...costing('9.50', skus.slice(300, 560)) });
  const page = await open('analyst', costsPage('MASS-'));
  await page.getByRole('columnheader', { name: 'Cost' }).hover();
  await button(page, 'Menu of Cost').click();
  await page.getByLabel('Value').fill('5');
  await page.keyboard.press('Enter');
  await expect(page.getByText('260 rows')).toBeVisible();
  await page.getByLabel('Select all matching rows').check();
  await expect(page.getByText('260 rows · 260 selected')).toBeVisible();

  await button(page, 'Mass edit').click();
  await page.getByLabel(/^Percent/).fill('-15');
  await expect(dialog(page).getByRole('row', { name: /MASS-0301/ })).toContainText('9.508.08');
  await button(page, 'Change 260 rows').click();
  await costs(admin, 'MASS-').toEqual(
    skus.map((_, index) => (index >= 300 && index < 560 ? 8.08 : 2)),
  );
});

test('a nested filter and the columns are kept as a named view', async ({ open, admin }) => {
  await addProducts(admin, { 'VIEW-1': '1', 'VIEW-2': '5', 'VIEW-3': '9' });
  const page = await open('analyst', '/products');
  await button(page, 'Filter').click();
  await choose(page, 'Condition', 'starts with');
  await page.getByLabel('Value').fill('view-');
  await button(page, 'Group').click();
  const group = page.getByRole('group', { name: 'Group' });
  for (const [condition, value] of [
    ['is less than', '2'],
    ['is more than', '8'],
  ] as const) {
    if (value === '8') await group.getByRole('button', { name: 'Condition', exact: true }).click();
    await choose(page, 'Field', 'Costs: Cost');
    await choose(page, 'Condition', condition);
    await group.getByLabel('Value').last().fill(value);
  }
  await button(page, 'Apply').click();
  await expect(page.getByText('2 products')).toBeVisible();

  await button(page, 'Columns').click();
  await page.getByRole('checkbox', { name: 'Unit' }).uncheck();
  await button(page, 'Views').click();
  await page.getByRole('menuitem', { name: 'Save this view' }).click();
  await dialog(page, 'Save this view').getByLabel('Name').fill('Outliers');
  await button(page, 'Save view').click();
  await expect(button(page, 'Views: Outliers')).toBeVisible();

  const elsewhere = await open('analyst', '/products');
  await button(elsewhere, 'Views').click();
  await elsewhere.getByRole('menuitem', { name: 'Outliers' }).click();
  await expect(elsewhere.locator('.ag-row [col-id=sku]')).toHaveText(['VIEW-1', 'VIEW-3']);
  await expect(elsewhere.getByRole('columnheader', { name: 'Unit' })).toHaveCount(0);
});
