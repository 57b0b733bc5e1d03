import type { Page } from '@playwright/test';
import { idOf } from '../src/client/index.ts';
import { addLogic } from '../src/server/testing/fixtures.ts';
import { addDashboard, addShownLogic, EVERY_INPUT, EVERY_RESULT } from './support/dashboards.ts';
import { addPricedGrid } from './support/data.ts';
import { button, choose, dialog, download, violationsOf } from './support/screens.ts';
import { expect, test } from './support/test.ts';

function figure(page: Page, label: string) {
  return page.locator('dl > div').filter({ has: page.getByText(label, { exact: true }) });
}

async function pick(page: Page, label: string, typed: string, option: RegExp) {
  await page.getByRole('combobox', { name: label, exact: true }).fill(typed);
  await page.getByRole('option', { name: option }).click();
}

test('every type of input reaches the logic, also from a link', async ({ open, admin }) => {
  const path = await addDashboard(admin, 'Asks', {
    Inputs: EVERY_INPUT,
    Got: `def shown = ['Rate', 'Sizes', 'Basis', 'Rush', 'Kept', 'Period', 'Time', 'Product', 'Customer',
      'Owner', 'Markups', 'Tiers', 'Lines', 'Shipping']
      shown.collect { "$it=\${input[it]}" }.join('; ')`,
    Doubled: 'input.Rate == null ? null : input.Rate * 2',
    Group: `def group = ProductGroup.fromMap(input.ProductGroup)
      group ? api.find('P', 0, 1, 'sku', group.asFilter())[0].sku : null`,
    Cells: "api.parsableInputFileData('Sheet')?.data?.Sheet1?.flatten()",
  });
  const page = await open('manager', path);
  const field = (name: string) => page.getByRole('textbox', { name, exact: true });

  await field('Rate').fill('60');
  await field('Rate').blur();
  await expect(page.getByText('It must be at most 50.0%')).toBeVisible();
  await field('Rate').fill('12.5');
  await choose(page, 'Sizes', 'Large');
  await page.keyboard.press('Escape');
  await page.getByLabel('Gross').check();
  await page.getByLabel('Rush').check();
  await field('Time').fill('23:59');
  await field('Period, from').fill('2031-03-01');
  await field('Period, to').fill('2031-03-31');
  await pick(page, 'Product', 'pu-1002', /^PU-1002/);
  await pick(page, 'Customer', 'C-10003', /^C-10003/);
  await pick(page, 'Owner', 'direc', /Director/);
  await choose(page, 'Markups by product group', 'Valves');

  await button(page, 'Product group: All products').click();
  await dialog(page).getByRole('button', { name: 'Values' }).click();
  await page.getByLabel('AC-1003').check();
  await page.keyboard.press('Escape');
  await button(page, 'Apply').click();

  await button(page, 'Add a tier to Tiers').click();
  await field('From, row 1').fill('100');
  await field('Value, row 1').fill('1.50');
  await button(page, 'Add a row to Lines').click();
  await choose(page, 'Part, row 1', 'Bolt');
  await field('Count, row 1').fill('3');

  await expect(page.getByLabel(/^Overnight/)).toBeVisible();
  await page.getByLabel('Asia').check();
  await expect(page.getByText('Delivery takes 18 days.')).toBeVisible();
  await expect(page.getByLabel(/^Overnight/)).toBeHidden();

  const got = [
    'Rate=0.125; Sizes=[L]; Basis=Gross; Rush=true; Kept=as it is; Period=[2031-03-01, 2031-03-31]',
    'Time=23:59; Product=PU-1002; Customer=C-10003; Owner=director; Markups=Valves',
    'Tiers=[100:1.50]; Lines=[[selected:false, Part:Bolt, Count:3]]; Shipping=[Region:Asia]',
  ].join('; ');
  await expect(figure(page, 'Got')).toContainText(got);
  await page.reload();
  await expect(figure(page, 'Got')).toContainText(got);
  await expect(figure(page, 'Doubled')).toContainText('0.25');
  await expect(figure(page, 'Group')).toContainText('AC-1003');

  const file = { name: 'codes.csv', mimeType: 'text/csv', buffer: Buffer.from('a;007\nb;x') };
  await page.getByLabel('File for Sheet').setInputFiles(file);
  await expect(figure(page, 'Cells')).toContainText('a, 007, b, x');
  expect(await violationsOf(page)).toEqual([]);
});

test("a logic's results are safe, and its matrix sorts, searches, exports and acts", async ({
  open,
  admin,
}) => {
  await addShownLogic(admin, 'OrderParts', {
    Check: "if (input.parts != [[Part: 'Bolt']]) api.throwException('Only bolts are in stock.')",
  });
  // Without the page's own policy, only the sanitiser stands between the markup and the page.
  const path = await addDashboard(admin, 'Shows', EVERY_RESULT);
  const page = await open('admin', path, { bypassCSP: true });
  await expect(figure(page, 'Styled')).toContainText('¥1,130 netClose to the floor');
  await expect(figure(page, 'Markup').locator('b')).toHaveText('Bold');
  await expect(figure(page, 'Markup').getByRole('link')).toHaveText(['terms']);
  await expect(figure(page, 'Markup').locator('img, script')).toHaveCount(0);
  await expect(page).toHaveTitle('Shows · Pricedesk');
  await expect(page.getByText('Reset a password (not available in Pricedesk)')).toBeVisible();
  await expect(page.getByLabel('Level: 8')).toBeVisible();
  expect(await violationsOf(page)).toEqual([]);

  const prices = page.getByLabel('Rows of Parts').locator('tbody [data-numeric]');
  await button(page, 'Price').click();
  await expect(prices).toHaveText(['€0.0375', '€9.00', '€10.50']);
  await button(page, 'Export').click();
  const csv = await download(page, page.getByRole('menuitem', { name: 'CSV' }));
  expect(csv.toString()).toContain(
    `"'=Washer",0.0375,,\r\nBolt,9,green,Actions\r\nNut,10.5,red,Pump`,
  );

  await page.getByLabel('Select all rows').check();
  await button(page, 'Order (3)').click();
  await expect(page.getByText(/No order\..*Only bolts are in stock/)).toBeVisible();
  await page.getByLabel('Search Parts').fill('bolt');
  await button(page, 'Order (1)').click();
  await expect(page.getByText('The parts are ordered.')).toBeVisible();

  await button(page, 'Restock').click();
  await expect(page.getByText('Bolts are on their way.')).toBeVisible();

  await button(page, 'Clear the search').click();
  await page.getByRole('link', { name: 'Pump' }).click();
  await expect(page.getByRole('heading', { name: /^PU-1001/ })).toBeVisible();
});

test('a chart shows each series as it was, and a long matrix reaches its end', async ({
  open,
  admin,
}) => {
  const path = await addDashboard(admin, 'Switches', {
    Series: `def data = api.option('Series', 'First', 'Second') == 'Second' ? [2, 3] : [5, 8]
      api.buildHighchart([chart: [type: 'waterfall'],
        series: [[data: data + [[isSum: true]], dataLabels: [enabled: true]]]])`,
    Long: "api.newMatrix('Line').withRows((1..5000).collect { ['Line ' + it] })",
  });
  const page = await open('manager', path);
  const labels = page.locator('.highcharts-data-label');
  await choose(page, 'Series', 'First');
  await expect(labels).toHaveText(['5', '8', '13']);
  await choose(page, 'Series', 'Second');
  await expect(labels).toHaveText(['2', '3', '5']);
  await choose(page, 'Series', 'First');
  await expect(labels).toHaveText(['5', '8', '13']);

  const rows = page.getByLabel('Rows of Long');
  await rows.evaluate((scroller) => scroller.scrollTo(0, scroller.scrollHeight));
  await expect(rows.getByText('Line 5000')).toBeVisible();
  expect(await rows.getByRole('row').count()).toBeLessThan(40);
});

test('a deal follows its configurator, a selected row and a manual price', async ({ open }) => {
  const page = await open('manager', '/dashboards/DealCalculator');
  await button(page, 'Override Net price').click();
  await page.getByLabel('Manual value').fill('100');
  await page.keyboard.press('Enter');
  await expect(figure(page, 'Total')).toContainText('€1,035.00');
  await expect(page.getByText('The net price is below cost.')).toBeVisible();

  await button(page, 'Delivery: Configure').click();
  await page.getByLabel(/^Overnight/).check();
  await button(page, 'Apply').click();
  await page.getByLabel('Select 50', { exact: true }).check();
  await expect(figure(page, 'Total')).toContainText('€5,105.00');

  await button(page, 'Override Net price').click();
  await button(page, 'Use calculated').click();
  await expect(figure(page, 'Net price')).not.toContainText('Manual');
});

test('a price is explained by a waterfall and by the rows that it read', async ({
  open,
  admin,
}) => {
  const grid = await addPricedGrid(admin, { 'WHY-1': '10' });
  await grid.setPrice('WHY-1', '13.50');
  const page = await open('analyst', `${grid.path}?item=${idOf(await grid.item('WHY-1'))}`);
  await expect(page.getByLabel('From cost to price').locator('tr')).toHaveText([
    'Cost10.00',
    'Markup+4.00',
    'Manual change-0.50',
    'Price13.50',
  ]);
  await page.getByText('1 row', { exact: true }).click();
  await expect(
    page.getByLabel('Item details').getByRole('row', { name: /2020-01-01/ }),
  ).toBeVisible();
});

test("Escape in an input's dialog keeps the form beneath it", async ({ open, admin }) => {
  await addLogic(admin, 'Grouped', { Price: 'api.productGroupEntry("Scope"); 1' });
  const page = await open('analyst', '/price-grids');
  await button(page, 'New price grid').click();
  await dialog(page).getByLabel('Name').fill('Half typed');
  await choose(page, 'Pricing logic', 'Grouped');
  await button(page, 'Scope: All products').click();
  await expect(dialog(page, 'Filter')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(dialog(page, 'Filter')).toBeHidden();
  await expect(dialog(page).getByLabel('Name')).toHaveValue('Half typed');
  await expect(button(page, 'Scope: All products')).toBeFocused();
});
