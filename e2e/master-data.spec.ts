import { where } from '../src/client/index.ts';
import { fetchRows, load, pluck } from '../src/server/testing/fixtures.ts';
import {
  button,
  cell,
  choose,
  dialog,
  download,
  edit,
  gridRow,
  saveState,
} from './support/screens.ts';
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

test('an attribute is named, typed and then edited as its type', async ({ open, admin }) => {
  await load(admin, 'C', ['customerId', 'attribute20'], [['ATTR-1', '0.125']]);
  const page = await open('sales', '/customers?q=ATTR-1');
  await button(page, 'Attributes').click();
  await button(page, 'New attribute').click();
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Usual discount');
  await choose(page, 'Stored in', 'attribute20');
  await choose(page, 'Type', 'Date');
  await button(page, 'Save').click();
  await expect(dialog(page)).toContainText('the stored "0.125" is not a date');

  await choose(page, 'Type', 'Number');
  await choose(page, 'Format', 'Percentage');
  await button(page, 'Save').click();
  await expect(page.getByRole('row', { name: /Usual discount/ }).last()).toContainText(
    'UsualDiscount',
  );
  await page.goto('/customers/details?key=ATTR-1');
  await expect(page.getByRole('region', { name: 'Details' })).toContainText('Usual discount12.5%');
});

test("a product's page rolls up its bill, refuses a cycle and keeps files", async ({
  open,
  admin,
}) => {
  await load(admin, 'P', ['sku'], [['BIKE/1'], ['WHEEL']]);
  const lines = [
    ['BIKE/1', 'WHEEL', null, 2],
    ['WHEEL', null, 'Spoke', 32],
  ];
  await load(admin, 'PBOME', ['sku', 'subComponentSku', 'rawMaterial', 'quantity'], lines);
  const page = await open('analyst', '/products?q=BIKE/1');
  await cell(page, 'BIKE/1', 'sku').getByText('BIKE/1').click();

  const file = { name: 'drawing.txt', mimeType: 'text/plain', buffer: Buffer.from('two wheels') };
  await page.getByRole('region', { name: 'Files' }).locator('input').setInputFiles(file);
  expect(String(await download(page, button(page, 'drawing.txt')))).toBe('two wheels');

  await page.getByRole('tab', { name: 'Bills of materials' }).click();
  const rollUp = page.getByRole('region', { name: 'Roll-up' });
  await expect(rollUp).toContainText('Spoke 64');
  await edit(page, 'WHEEL', 'quantity', '3');
  await expect(rollUp).toContainText('Spoke 96');

  await button(page, 'New version').click();
  await dialog(page).getByLabel('Valid from').fill('2099-01-01');
  await button(page, 'Create version').click();
  await expect(page.getByRole('combobox', { name: 'Version' })).toHaveValue('From Jan 1, 2099');
  await expect(cell(page, 'WHEEL', 'quantity')).toHaveText('3');
  await edit(page, 'WHEEL', 'quantity', '4');
  await expect(rollUp).toContainText('Spoke 128');
  await button(page, 'Delete this version').click();
  await button(page, 'Delete version').click();
  await expect(rollUp).toContainText('Spoke 96');

  await page.getByRole('link', { name: 'WHEEL' }).click();
  await expect(page.getByRole('region', { name: 'Used in' })).toContainText('BIKE/1');
  await button(page, 'New line').click();
  await dialog(page).getByLabel('Component SKU').fill('BIKE/1');
  await dialog(page).getByLabel('Quantity').fill('1');
  await button(page, 'Add line').click();
  await expect(dialog(page).getByRole('alert')).toContainText('BIKE/1');
});
