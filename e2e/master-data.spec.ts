import { where } from '../src/client/index.ts';
import { fetchRows, load, pluck } from '../src/server/testing/fixtures.ts';
import { button, cell, chooseFile, dialog, edit, gridRow, saveState } from './support/screens.ts';
import { expect, test } from './support/test.ts';

test('a customer is added, changed, found and deleted', async ({ open }) => {
  const page = await open('sales', '/customers?q=ZZ-1');
  await button(page, 'New customer').click();
  await dialog(page).getByLabel('Customer ID').fill('ZZ-1');
  await button(page, 'Add customer').click();
  await edit(page, 'ZZ-1', 'name', '<b>Bold</b> & Sons');
  await expect(saveState(page)).toHaveText('All changes saved');
  await expect(cell(page, 'ZZ-1', 'name')).toHaveText('<b>Bold</b> & Sons');

  await page.keyboard.press('Control+k');
  await page.getByLabel('Find', { exact: true }).fill('bold');
  await expect(page.getByRole('button', { name: /<b>Bold<\/b> & Sons/ })).toBeVisible();
  await page.keyboard.press('Escape');

  await gridRow(page, 'ZZ-1').getByRole('checkbox').check();
  await button(page, 'Delete').click();
  await dialog(page).getByRole('button', { name: 'Delete' }).click();
  await expect(page.getByText('No customer matches')).toBeVisible();
});

for (const timezoneId of ['America/Los_Angeles', 'Pacific/Auckland']) {
  test(`a calendar date is the same day in ${timezoneId}`, async ({ open, admin }) => {
    const sku = `DAY-${timezoneId.slice(0, 3)}`;
    await load(admin, 'PX', ['name', 'sku', 'attribute1'], [['ProductCost', sku, '2031-06-30']]);
    const page = await open('analyst', `/products?table=ProductCost&q=${sku}`, { timezoneId });
    await expect(cell(page, sku, 'attribute1')).toHaveText('Jun 30, 2031');

    await edit(page, sku, 'attribute1', '2031-07-01');
    await expect(saveState(page)).toHaveText('All changes saved');
    await expect(cell(page, sku, 'attribute1')).toHaveText('Jul 1, 2031');
    const stored = await fetchRows(admin, 'PX', where.equals('sku', sku));
    expect(pluck(stored, 'attribute1')).toEqual(['2031-07-01']);
  });
}

test('a bad row of a file is named by line and column', async ({ open }) => {
  const page = await open('analyst', '/products?table=ProductCost');
  await button(page, 'Upload CSV').click();
  await chooseFile(page, 'SKU,Valid from,Cost\nBAD-1,2031-01-01,5\nBAD-2,2031-01-01,n/a\n');
  await expect(dialog(page)).toContainText('Line 3. Cost: "n/a" is not a number');
  await expect(button(page, 'Load')).toBeDisabled();
});
