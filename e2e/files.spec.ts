import type { Page } from '@playwright/test';
import { addPricedGrid, addProducts, costing, numbered, storedValues } from './support/data.ts';
import { button, cell, choose, chooseFile, dialog, download } from './support/screens.ts';
import { expect, test } from './support/test.ts';

async function startImport(page: Page, content: string | Buffer, name?: string) {
  await button(page, 'Import').click();
  await chooseFile(page, content, name);
}

test('a file from a German Excel loads, and its bad row is corrected without duplicates', async ({
  open,
  admin,
}) => {
  const lines = [
    'Einkaufspreise Müller',
    '',
    'SKU; valid from ;COST;Currency',
    'DE-00731;31.03.2031;2.480,07 €;EUR',
    'DE-12E4;01.04.2031;n/a;EUR',
  ];
  const page = await open('analyst', '/products?table=ProductCost&q=DE-');
  await startImport(page, Buffer.from(`\ufeff${lines.join('\r\n')}`, 'utf16le'));
  await expect(dialog(page)).toContainText('1 new 0 changed 0 unchanged 1 rejected');
  await expect(page.getByLabel('Rejected rows')).toContainText(
    'Line 5 COST: "n/a" is not a number',
  );
  await button(page, 'Import 1 row').click();
  await expect(dialog(page)).toContainText('1 row imported into Costs');

  const rejected = await download(page, button(page, 'Download rejected rows'));
  await button(page, 'Import another file').click();
  await chooseFile(page, rejected.toString().replace(';n/a;', ';4,25;'));
  await button(page, 'Import 1 row').click();
  await button(page, 'Done').click();
  await expect(cell(page, 'DE-12E4', 'attribute2')).toHaveText('4.25');
  expect(await storedValues(admin, 'PX', 'DE-', 'attribute2')).toEqual(['2480.07', '4.25']);
});

test('what a file leaves open is asked, and a column is matched by hand', async ({
  open,
  admin,
}) => {
  const page = await open('analyst', '/products?table=ProductCost');
  await startImport(page, 'sku\tValid from\tEK\tCurrency\nASK-1\t03/04/2031\t1,234\tEUR\n');
  await page.getByLabel('Field for EK').selectOption('Cost');
  await page.getByLabel('1.234 (decimal comma)').check();
  await expect(button(page, 'Import').last()).toBeDisabled();
  await page.getByLabel('Apr 3, 2031 (day first)').check();
  await button(page, 'Import 1 row').click();
  await button(page, 'Done').click();
  expect(await storedValues(admin, 'PX', 'ASK-', 'attribute1')).toEqual(['2031-04-03']);
  expect(await storedValues(admin, 'PX', 'ASK-', 'attribute2')).toEqual(['1.234']);
});

test('an export holds the filtered rows, loaded or not, and imports back unchanged', async ({
  open,
  admin,
}) => {
  await addProducts(admin, costing('1', [...numbered('OUT-A', 260), ...numbered('OUT-B', 640)]));
  const page = await open('analyst', '/products?q=OUT-A');
  await expect(page.getByText('260 products')).toBeVisible();
  await button(page, 'Export').click();
  await startImport(
    page,
    await download(page, button(page, 'Export 260 products')),
    'Products.xlsx',
  );
  await expect(dialog(page)).toContainText('0 new 0 changed 260 unchanged 0 rejected');
});

test("a price grid's manual prices go out to CSV and come back edited", async ({ open, admin }) => {
  const grid = await addPricedGrid(admin, { 'TRIP-1': '10', 'TRIP-2': '20' });
  await grid.setPrice('TRIP-1', '15.55');
  const page = await open('analyst', grid.path);
  await button(page, 'Export').click();
  await page.getByLabel('CSV').check();
  const csv = (await download(page, button(page, 'Export 2 items'))).toString();
  expect(csv).toContain('TRIP-2,Part TRIP-2,Open,EUR');

  await startImport(page, csv.replaceAll('15.55', '16.25'));
  await button(page, 'Import 1 row').click();
  await button(page, 'Done').click();
  await expect(cell(page, 'TRIP-1', 'resultPrice')).toHaveText('16.25');
});

test('imported products go straight into a price grid', async ({ open }) => {
  const page = await open('analyst', '/products?table=ProductCost');
  await startImport(page, 'SKU,Name\nNEXT-1,Hinge\nNEXT-2,Latch\n');
  await choose(page, 'Load into', 'Products');
  await button(page, 'Import 2 rows').click();
  await dialog(page).getByRole('button', { name: 'Add to a price grid' }).click();
  await expect(dialog(page)).toContainText('2 products');
});
