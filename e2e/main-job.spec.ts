import { button, cell, chooseFile, dialog, edit, gridRow, saveState } from './support/screens.ts';
import { expect, test } from './support/test.ts';

const PRODUCTS = `sku,label,attribute1,unitOfMeasure,Currency
TEA-1,Green tea,Tea,EA,EUR
TEA-2,Black tea,Tea,EA,EUR
TEA-3,Mint tea,Tea,EA,EUR
`;

const COSTS = `name,sku,attribute1,attribute2,attribute3
ProductCost,TEA-1,2020-01-01,4.00,EUR
ProductCost,TEA-1,2021-01-01,5.00,EUR
ProductCost,TEA-2,2021-01-01,10.00,EUR
`;

test('from two files to an approved price on the dashboard', async ({ open, server }) => {
  const analyst = await open('analyst', '/products');

  await test.step('the analyst loads products and costs', async () => {
    await button(analyst, 'Import').click();
    await chooseFile(analyst, PRODUCTS);
    await button(analyst, 'Import 3 rows').click();
    await button(analyst, 'Import another file').click();
    await chooseFile(analyst, COSTS);
    await button(analyst, 'Import 3 rows').click();
    await expect(dialog(analyst)).toContainText('3 rows imported into Costs');
    await button(analyst, 'Done').click();
  });

  await test.step('and prices them in a new grid', async () => {
    await analyst.getByRole('link', { name: 'Price grids' }).click();
    await button(analyst, 'New price grid').click();
    await dialog(analyst).getByLabel('Name').fill('Teas');
    await button(analyst, 'Create grid').click();
    await button(analyst, 'Choose products').click();
    await analyst.getByRole('searchbox', { name: 'Search products' }).fill('TEA-');
    await button(analyst, 'Add 3 products').click();
    await expect(cell(analyst, 'TEA-1', 'resultPrice')).toHaveText('7.00');
    await expect(gridRow(analyst, 'TEA-3').getByLabel(/has no cost/)).toBeVisible();
  });

  await test.step('overrides a price and submits', async () => {
    await edit(analyst, 'TEA-1', 'manualResultPrice', '7.49');
    await expect(saveState(analyst)).toHaveText('All changes saved');
    await expect(cell(analyst, 'TEA-1', 'resultPrice')).toHaveText('7.49');
    await button(analyst, 'Submit open prices').click();
    await expect(dialog(analyst)).toContainText('Left out: TEA-3');
    await button(analyst, 'Submit 2 prices').click();
    await expect(cell(analyst, 'TEA-1', 'approvalState')).toHaveText('Waiting');
  });

  const manager = await open('manager', '/approvals');
  await test.step('the manager approves one and denies the other', async () => {
    await manager.getByRole('link', { name: /Green tea/ }).click();
    await manager.getByLabel('Comment').fill('Fine for the launch');
    await button(manager, 'Approve').click();
    await expect(manager.getByRole('link', { name: /Green tea/ })).toBeHidden();
    await manager.getByRole('link', { name: /Black tea/ }).click();
    await expect(manager.getByRole('heading', { name: /Black tea/ })).toBeVisible();
    await button(manager, 'Deny').click();
    await dialog(manager).getByRole('button', { name: 'Deny' }).click();
    await expect(manager.getByRole('link', { name: / tea/ })).toHaveCount(0);
  });

  await server.crashAndRestart();

  await test.step('after a restart the approved price is the active one', async () => {
    await analyst.reload();
    await expect(cell(analyst, 'TEA-1', 'activePrice')).toHaveText('7.49');
    await expect(cell(analyst, 'TEA-2', 'approvalState')).toHaveText('Denied');
    await expect(cell(analyst, 'TEA-2', 'activePrice')).toHaveText('');
    await cell(analyst, 'TEA-1', 'sku').getByText('TEA-1').click();
    await expect(analyst.getByLabel('Item details')).toContainText('Fine for the launch');

    await manager.getByRole('link', { name: 'Dashboards' }).click();
    await manager.getByRole('link', { name: 'Price changes' }).click();
    await expect(manager.getByRole('row', { name: /TEA-1/ })).toContainText('7.49');
    await expect(manager.getByRole('row', { name: /TEA-2/ })).toHaveCount(0);
  });
});
