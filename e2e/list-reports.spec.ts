import { stringifyJson, where } from '../src/client/index.ts';
import { readAllSheets } from '../src/files/read-all-sheets.ts';
import { addLogic } from '../src/server/testing/fixtures.ts';
import { addPriceList } from '../src/server/testing/lists.ts';
import { addProducts } from './support/data.ts';
import {
  button,
  cell,
  choose,
  dialog,
  download,
  gridRow,
  violationsOf,
} from './support/screens.ts';
import { expect, test } from './support/test.ts';

test('a revision is summarised, compared, exported and assigned', async ({ open, admin }) => {
  await addProducts(admin, { 'RP-1': '1' });
  await addLogic(admin, 'Bulk', { Volume: '200', Price: '0.35' });
  await addLogic(admin, 'BulkLess', { Volume: '200', Price: '0.35 * 0.9' });
  const orderOf = (priceListName: string, defaultFormulaOverride: string) => ({
    priceListName,
    configuration: { defaultFormulaOverride, productFilterCriteria: where.equals('sku', 'RP-1') },
  });
  const base = await addPriceList(admin, orderOf('Washers', 'Bulk'));
  const revision = await addPriceList(admin, orderOf('Cheaper washers', 'BulkLess'), base);
  const page = await open('analyst', `/price-lists/${revision.params.listId}`, {
    reducedMotion: 'reduce',
  });
  await expect(cell(page, 'RP-1', 'resultPrice')).toHaveText('0.315');

  async function openReport(name: string) {
    await button(page, 'Reports').click();
    await page.getByRole('menuitem', { name }).click();
  }

  await test.step('the summary agrees with the unit price, and lives in the URL', async () => {
    await openReport('Summary');
    await choose(page, 'Kind of figure 1', 'Sum');
    await choose(page, 'Weight of figure 1', 'Volume');
    await page.reload();
    const totals = page
      .getByRole('region', { name: 'Rows of Totals', exact: true })
      .getByRole('cell');
    await expect(totals).toHaveText(['EUR', '1', '63.00', '70.00', '-10.0%']);
    await expect(page.locator('.highcharts-data-label')).toContainText(['70.00', '63.00']);
    expect(await violationsOf(page)).toEqual([]);
    await page.getByRole('link', { name: 'Price lists' }).click();
    await page.getByRole('link', { name: 'Cheaper washers' }).click();
  });

  await test.step('the workbook has a sheet for each ticked list', async () => {
    await openReport('Export to Excel');
    await dialog(page).getByLabel('Washers', { exact: true }).check();
    const file = await download(page, dialog(page).getByRole('button', { name: 'Export' }));
    const sheets = JSON.parse(stringifyJson(readAllSheets(file)));
    expect(sheets).toMatchObject({
      Washers: { 1: expect.arrayContaining(['RP-1', 0.35]) },
      'Cheaper washers': { 1: expect.arrayContaining(['RP-1', 0.315]) },
    });
  });

  await test.step('a customer is assigned', async () => {
    await button(page, 'Assignments').click();
    await choose(page, 'Customer', /^C-10002/);
    await button(page, 'Assign').click();
    await dialog(page)
      .getByLabel(/^Priority of C-10002/)
      .fill('0');
    await page.keyboard.press('Enter');
    expect(await violationsOf(page)).toEqual([]);
    await page.keyboard.press('Escape');
  });

  await test.step('the counts of a comparison are filters', async () => {
    await openReport('Compare with its base');
    await expect(cell(page, 'RP-1', 'difference')).toHaveText('-0.035');
    expect(await violationsOf(page)).toEqual([]);
    await page.getByText('Higher 0').click();
    await expect(gridRow(page, 'RP-1')).toBeHidden();
    await button(page, 'Swap the lists').click();
    await expect(cell(page, 'RP-1', 'differencePct')).toHaveText('+11.1%');
  });

  await test.step('the customer and the product lead back to the list', async () => {
    await page.goto('/customers/details?key=C-10002');
    const assigned = page.getByRole('region', { name: 'Assigned lists' }).getByRole('link');
    await expect(assigned.first()).toHaveText(/^Cheaper washers.*Priority 0$/);
    await page.goto('/products/details?key=RP-1');
    await page.getByRole('link', { name: /0\.315 EUR/ }).click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Cheaper washers');
  });
});
