import { addPricedGrid, costing, numbered } from './support/data.ts';
import { button, cell, dialog, gridRow, violationsOf } from './support/screens.ts';
import { expect, test } from './support/test.ts';

test('from a mass edit to approved prices, with a job in the tray', async ({ open, server }) => {
  const costs = { ...costing('10', numbered('ROUND', 3)), ...costing('10', numbered('OLD', 2)) };
  const grid = await addPricedGrid(await server.clientOf('analyst'), costs);
  const analyst = await open('analyst', `${grid.path}?q=OLD`, { reducedMotion: 'reduce' });

  await test.step('the analyst removes all that a search matches', async () => {
    await expect(gridRow(analyst, 'OLD-0002')).toBeVisible();
    await analyst.locator('.ag-header').getByRole('checkbox').check();
    await button(analyst, 'Delete').click();
    await dialog(analyst).getByRole('button', { name: 'Delete' }).click();
    await expect(analyst.getByRole('radiogroup', { name: 'Status' })).toContainText('All 3');
    await analyst.getByRole('searchbox', { name: 'Search items' }).clear();
  });

  await test.step('sees the effect of a mass edit before it runs', async () => {
    await expect(cell(analyst, 'ROUND-0001', 'resultPrice')).toHaveText('14.00');
    await button(analyst, 'Mass edit').click();
    await dialog(analyst)
      .getByLabel(/^Percent/)
      .fill('25');
    const effect = analyst.getByRole('region', { name: 'Effect' });
    await expect(effect.getByRole('definition')).toHaveText(['3', '+25.0%', '28.6% → 42.9%', '0']);
    await button(analyst, 'Change 3 items').click();
    await expect(cell(analyst, 'ROUND-0003', 'resultPrice')).toHaveText('17.50');
  });

  await test.step('recalculates, and is told when the job ends', async () => {
    await button(analyst, 'Recalculate').click();
    await expect(analyst.getByText('Grid of ROUND-0001: calculation finished.')).toBeVisible();
    await button(analyst, 'Jobs').click();
    const latest = dialog(analyst).getByRole('listitem').first();
    await expect(latest.getByRole('link')).toHaveAttribute('href', grid.path);
    expect(await violationsOf(analyst)).toEqual([]);
    await analyst.keyboard.press('Escape');
  });

  await test.step('looks at who would approve, and submits', async () => {
    await cell(analyst, 'ROUND-0001', 'sku').getByText('ROUND-0001').click();
    await expect(analyst.getByLabel('Item details')).toContainText('Goes to Pricing managers');
    await button(analyst, 'Submit open prices').click();
    await button(analyst, 'Submit 3 prices').click();
    await expect(cell(analyst, 'ROUND-0002', 'approvalState')).toHaveText('Waiting');
  });

  const manager = await open('manager', grid.path, { reducedMotion: 'reduce' });
  await test.step('the manager does not approve what changed behind the dialog', async () => {
    await button(manager, 'Approve waiting prices').click();
    await expect(manager.getByRole('region', { name: 'Effect' })).toContainText('42.9%');
    expect(await violationsOf(manager)).toEqual([]);

    await button(analyst, 'Withdraw').click();
    await expect(cell(analyst, 'ROUND-0001', 'approvalState')).toHaveText('Open');
    await grid.setPrice('ROUND-0001', '15');
    await grid.submit('ROUND-0001');

    await button(manager, 'Approve 3 prices').click();
    await expect(dialog(manager)).toContainText('2 prices approved. The rest changed');
    await expect(dialog(manager).getByRole('row', { name: /ROUND-0001/ })).toContainText('15.00');
    expect((await grid.item('ROUND-0001')).activePrice).toBeNull();
    await dialog(manager).getByLabel('Comment').fill('Better');
    await button(manager, 'Approve 1 price').click();
  });

  await test.step('and the history has both decisions', async () => {
    await cell(manager, 'ROUND-0001', 'sku').getByText('ROUND-0001').click();
    await expect(manager.getByRole('list', { name: 'History' }).getByRole('listitem')).toHaveText([
      /15\.00 EUR.*Approved.*Sample Manager.*Better/,
      /17\.50 EUR.*Withdrawn.*Sample Analyst/,
    ]);
  });

  await test.step('a price list made of the grid starts from its active prices', async () => {
    await button(analyst, 'More actions').click();
    await analyst.getByRole('menuitem', { name: 'Convert to a price list' }).click();
    await button(analyst, 'Create price list').click();
    await expect(analyst).toHaveURL(/price-lists\/\d+/);
    await expect(cell(analyst, 'ROUND-0001', 'previousPrice')).toHaveText('15.00');
  });
});

test('on a server with no mass actions, prices are submitted by their ids', async ({
  open,
  admin,
}) => {
  const grid = await addPricedGrid(admin, { 'PLAIN-1': '10' });
  const page = await open('analyst', '/price-grids');
  await page.route(/\/(pricedesk\.|pricegridmanager\.massaction)/, (route) =>
    route.fulfill({ status: 404, json: { response: { status: -1, data: 'Unknown command' } } }),
  );
  await page.getByRole('link', { name: /Grid of PLAIN-1/ }).click();
  await button(page, 'Submit open prices').click();
  await button(page, 'Submit 1 price').click();
  await expect.poll(async () => (await grid.item('PLAIN-1')).workflowStatus).toBe('SUBMITTED');
});
