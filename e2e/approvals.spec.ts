import { addPricedGrid } from './support/data.ts';
import { button, cell, choose } from './support/screens.ts';
import { expect, PHONE, test } from './support/test.ts';

test('a price below cost needs the manager and then the director, on phones', async ({
  open,
  admin,
}) => {
  const grid = await addPricedGrid(admin, { 'CHAIN-1': '10' });
  await grid.setPrice('CHAIN-1', '9');
  await grid.submit('CHAIN-1');

  for (const approver of ['manager', 'director']) {
    expect((await grid.item('CHAIN-1')).activePrice).toBeNull();
    const page = await open(approver, '/approvals', PHONE);
    await page.getByRole('link', { name: /CHAIN-1/ }).tap();
    await expect(page.getByText('The price is below cost.').first()).toBeVisible();
    await button(page, 'Approve').tap();
    await expect(button(page, 'Approve')).toBeHidden();
    await button(page, 'Back to the list').tap();
    await expect(page.getByRole('link', { name: /CHAIN-1/ })).toHaveCount(0);
  }
  expect((await grid.item('CHAIN-1')).activePrice?.toString()).toBe('9');
});

test('the submitter withdraws a price from the grid, where it is explained', async ({
  open,
  server,
}) => {
  const grid = await addPricedGrid(await server.clientOf('analyst'), { 'BACK-1': '10' });
  await grid.submit('BACK-1');
  const page = await open('analyst', grid.path);
  await cell(page, 'BACK-1', 'sku').getByText('BACK-1').click();
  await expect(page.getByLabel('Item details')).toContainText('Markup 40.0%');
  await button(page, 'Withdraw').click();
  await expect(cell(page, 'BACK-1', 'approvalState')).toHaveText('Open');
});

test("a dashboard's inputs are in its address, and Back restores them", async ({ open }) => {
  const page = await open('manager', '/dashboards');
  const approved = page.getByRole('definition').first();
  await expect(page.locator('.highcharts-point').first()).toBeVisible();
  const inThirtyDays = await approved.innerText();

  await choose(page, 'Period', 'Last 90 days');
  await expect(page).toHaveURL(/Days=90/);
  await expect(approved).not.toHaveText(inThirtyDays);
  await page.goBack();
  await expect(approved).toHaveText(inThirtyDays);
});
