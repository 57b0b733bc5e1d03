import { commands, idOf, where } from '../src/client/index.ts';
import { fetchRows } from '../src/server/testing/fixtures.ts';
import { addProducts } from './support/data.ts';
import { button, cell, choose, dialog, edit, violationsOf } from './support/screens.ts';
import { expect, PHONE, test } from './support/test.ts';

const STILL = { reducedMotion: 'reduce' } as const;

test('a yearly round: create, override, submit, approve and revise', async ({ open, admin }) => {
  await addProducts(admin, { 'ROUND-1': '10', 'ROUND-2': '20' });
  const page = await open('analyst', '/price-lists/new', STILL);
  const preview = page.getByRole('region', { name: 'Rows of the preview' });

  await page.getByRole('searchbox').fill('ROUND-');
  await button(page, 'Next').click();
  await page.getByLabel('Surcharge on cost').fill('50');
  await expect(preview).toContainText('21.00 EUR');

  await page.reload();
  await expect(page.getByLabel('Surcharge on cost')).toHaveValue('50%');
  await page.goBack();
  await expect(page.getByRole('searchbox')).toHaveValue('ROUND-');
  await expect(page.getByText('2 products will be priced', { exact: true })).toBeVisible();
  await button(page, /Columns.*results/).click();
  await page.getByRole('checkbox', { name: 'Cost' }).uncheck();
  await expect(preview).not.toContainText('Cost');
  expect(await violationsOf(page)).toEqual([]);
  await button(page, 'Next').click();
  await page.getByLabel('Name').fill('Round prices');
  await button(page, 'Create price list').click();

  await expect(cell(page, 'ROUND-2', 'resultPrice')).toHaveText('42.00');
  await edit(page, 'ROUND-2', 'manualResultPrice', '39.9');
  await button(page, 'Submit').click();
  await expect(dialog(page)).toContainText('Goes to Pricing managers');
  await page.getByLabel('Reason').fill('The yearly round.');
  await button(page, 'Submit for approval').click();
  await expect(page.getByText('Withdraw it to change it.')).toBeVisible();
  await expect(button(page, 'Add products')).toBeHidden();

  const phone = await open('manager', '/approvals', PHONE);
  await phone.getByRole('link', { name: /Round prices/ }).tap();
  await expect(phone.getByText('“The yearly round.”')).toBeVisible();
  await phone.getByRole('link', { name: 'Open' }).tap();
  await button(phone, 'Approval').tap();
  await button(phone, 'Approve').tap();
  await expect(phone.getByText('Round prices was approved.')).toBeVisible();

  await page.reload();
  await button(page, 'Revise').click();
  await button(page, 'Next').click();
  await page.getByLabel('Surcharge on cost').fill('65');
  await page.getByLabel('Maximum increase').fill('8');
  await expect(page.getByText(/ROUND-1: The price rises by 10/)).toBeVisible();
  await button(page, /^4.*Review/).click();
  await button(page, 'Create revision').click();

  await expect(cell(page, 'ROUND-1', 'previousPrice')).toHaveText('21.00');
  await expect(cell(page, 'ROUND-1', 'priceChangePct')).toHaveText('+10.0%');
  await expect(cell(page, 'ROUND-2', 'resultPrice')).toHaveText('39.90');
  await expect(button(page, '1 with alerts')).toBeVisible();
  await expect(page.getByRole('link', { name: /Round prices, from/ })).toBeVisible();
});

test('a simulation changes a copy of a table, and becomes a price list', async ({
  open,
  admin,
}) => {
  await addProducts(admin, { 'TRIAL-1': '10' });
  const configuration = {
    resultElementName: 'Price',
    productFilterCriteria: where.equals('sku', 'TRIAL-1'),
  };
  const data = { priceListName: 'Trial base', targetDate: '2024-01-01', configuration };
  const base = await admin.call(commands.priceLists.add, { params: {}, body: { data } });
  const page = await open('analyst', `/price-lists/${idOf(base)}`, STILL);
  await expect(button(page, 'Submit')).toBeEnabled();

  await button(page, 'More actions').click();
  await page.getByRole('menuitem', { name: 'Simulate a change' }).click();
  await page.getByLabel('Name').fill('Half on top');
  await expect(page.getByLabel('Surcharge on cost')).toBeVisible();
  await button(page, 'Create and calculate').click();
  await button(page, 'Change a table').click();
  await choose(page, 'Table', 'Markups by product group');
  await button(page, 'Copy and edit').click();
  await edit(page, 'Default', 'value', '50');
  await button(page, 'Recalculate the simulation').click();

  await expect(page.getByRole('region', { name: 'Price changes' })).toContainText('+7 to +8%');
  await expect(page.getByRole('listitem').filter({ hasText: 'Markups' })).toContainText('Used');
  expect(await violationsOf(page)).toEqual([]);
  await page.getByRole('tab', { name: '1 item' }).click();
  await expect(cell(page, 'TRIAL-1', 'previousPrice')).toHaveText('14.00');
  await expect(cell(page, 'TRIAL-1', 'resultPrice')).toHaveText('15.00');

  await button(page, 'Convert to a price list').click();
  await button(page, 'Convert').click();
  await expect(page).toHaveURL(/price-lists/);
  await expect(cell(page, 'TRIAL-1', 'priceChangePct')).toHaveText('+7.1%');
  expect(await fetchRows(admin, 'LT', where.equals('simulationSet', 'Half on top'))).toMatchObject([
    { uniqueName: 'Markups', status: 'SIMULATIONONLY' },
  ]);
});
