import type { Page } from '@playwright/test';
import { addDashboard } from './support/dashboards.ts';
import { button, dialog, download, violationsOf } from './support/screens.ts';
import { expect, test } from './support/test.ts';

const REGIONS = `def matrix = api.newMatrix('Region').withRows([['North'], ['007']])
  matrix.onRowSelection().triggerEvent(api.dashboardWideEvent('Chosen'))
    .withColValueAsEventDataAttr('Region', 'name')
  matrix`;
const DETAIL = `api.dashboard('RegionDetail').setParam('Year', 'last year').showEmbedded()
  .andRecalculateOn(api.dashboardWideEvent('Chosen')).withEventDataAttr('name').asParam('Region')`;

function portlet(page: Page, name: string) {
  return page.getByRole('region', { name, exact: true });
}

function titles(page: Page) {
  return page.getByRole('main').getByRole('heading', { level: 2 });
}

test('portlets load alone, follow a selected row, and stay as arranged', async ({
  open,
  admin,
}) => {
  await addDashboard(admin, 'RegionDetail', {
    Inputs: `api.inputBuilderFactory().createStringUserEntry('Region').setRequired(true).getInput()
      null`,
    Caption: '"${input.Region} in ${input.Year}".toString()',
    Back: "api.dashboard('Leaks').showEmbedded()",
  });
  await addDashboard(admin, 'Leaks', {
    Sum: '42',
    Broken: '1 / 0',
    Late: "api.newController().addHTML('Arrived')",
    Regions: REGIONS,
    Detail: DETAIL,
  });
  const page = await open('admin', '/dashboards?q=regions+late');
  await expect(page.getByRole('main').getByRole('listitem')).toHaveText([/2 figures · 1 table/]);
  expect(await violationsOf(page)).toEqual([]);

  const asked: string[] = [];
  let cutOff = () => {};
  const isCutOff = new Promise<void>((resolve) => (cutOff = resolve));
  let isReachable = false;
  await page.route('**/pricedesk.executeportlets/Leaks', async (route) => {
    const [name] = route.request().postDataJSON().portlets;
    asked.push(name);
    if (name !== 'Late' || isReachable) return route.continue();
    await isCutOff;
    return route.fulfill({ json: { response: { status: -1, data: 'Too busy.' } } });
  });
  await page.getByRole('link', { name: 'Leaks' }).click();

  await test.step('one that is slow or fails leaves the others alone', async () => {
    await expect(page.getByRole('definition')).toHaveText(['42', /Division by zero/]);
    await expect(portlet(page, 'Detail')).toContainText('Select a row in Regions');
    const place = await portlet(page, 'Regions').boundingBox();
    cutOff();
    await expect(portlet(page, 'Late')).toContainText('Too busy.');
    isReachable = true;
    await portlet(page, 'Late').getByRole('button', { name: 'Try again' }).click();
    await expect(portlet(page, 'Late')).toContainText('Arrived');
    expect(await portlet(page, 'Regions').boundingBox()).toEqual(place);
  });

  await test.step('a row drives the embedded dashboard, also from a link', async () => {
    await page.getByLabel('Select North').check();
    await expect(portlet(page, 'Detail')).toContainText('North in last year');
    await page.getByText('007', { exact: true }).click();
    await expect(portlet(page, 'Back')).toContainText('cannot be shown inside itself');
    expect(asked.sort()).toEqual(['Broken', 'Detail', 'Late', 'Late', 'Regions', 'Sum']);
    await page.reload();
    await expect(portlet(page, 'Detail')).toContainText('007 in last year');
    await expect(page.getByLabel('Select 007')).toBeChecked();
    await page.goBack();
    await expect(page.getByLabel('Select North')).toBeChecked();
    await page.getByLabel('Select North').uncheck();
  });

  await test.step('arranging', async () => {
    await button(page, 'Maximise Regions').click();
    await expect(titles(page)).toHaveText(['Regions']);
    await page.keyboard.press('Escape');
    await button(page, 'Arrange').click();
    await button(page, /^Move Detail/).press('ArrowUp');
    await page.keyboard.press('ArrowUp');
    await expect(titles(page)).toHaveText(['Detail', 'Late', 'Regions']);
    await button(page, /^Move Late/).dragTo(portlet(page, 'Detail'));
    await button(page, 'Arrange Regions').click();
    await page.getByRole('menuitem', { name: 'Hide' }).click();
    await expect(titles(page)).toHaveText(['Late', 'Detail']);
    expect(await violationsOf(page)).toEqual([]);

    await button(page, 'Make it the default…').click();
    await dialog(page).getByRole('button', { name: 'Make it the default' }).click();
    await expect(button(page, 'Reset')).toBeDisabled();
    const saved = page.waitForResponse(
      (it) => it.request().postData()?.includes('Regions') === true,
    );
    await button(page, 'Show Regions').click();
    await saved;
    await page.reload();
    await expect(titles(page)).toHaveText(['Late', 'Detail', 'Regions']);
    await button(page, 'Arrange').click();
    await button(page, 'Reset').click();
    await expect(titles(page)).toHaveText(['Late', 'Detail']);
  });

  await test.step('removing', async () => {
    await button(page, 'Arrange Broken').click();
    await page.getByRole('menuitem', { name: /^Remove/ }).click();
    await button(page, 'Remove').click();
    await expect(page.getByRole('definition')).toHaveText(['42']);
  });

  await test.step('a backend with only the documented commands', async () => {
    await page.route('**/pricedesk.*/**', (route) => route.fulfill({ status: 404 }));
    await page.reload();
    await expect(portlet(page, 'Late')).toContainText('Arrived');
    await expect(titles(page)).toHaveText(['Late', 'Detail']);
  });
});

test('a chart follows the theme and the keyboard, and exports without a request', async ({
  open,
  admin,
  server,
}) => {
  const path = await addDashboard(admin, 'Exports', {
    Sales: `api.buildHighchart([chart: [type: 'column'], xAxis: [type: 'category'],
      exporting: [enabled: true, url: '${server.url}/elsewhere', libURL: '${server.url}/elsewhere'],
      series: [[name: 'Net', data: [[name: 'North', y: 5, drilldown: 'north']]]],
      drilldown: [series: [[id: 'north', name: 'Net', data: [['00731', 1.10], ['=1+1', 3.9]]]]]])`,
  });
  const page = await open('manager', path);
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  const bar = page.locator('.highcharts-series .highcharts-point').first();
  async function choose(item: string) {
    await button(page, 'Table and export of Sales').click();
    return page.getByRole('menuitem', { name: item });
  }

  await expect(bar).toHaveCSS('fill', 'rgb(66, 99, 216)');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(bar).toHaveCSS('fill', 'rgb(129, 153, 245)');
  await button(page, 'Table and export of Sales').press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.locator('.highcharts-xaxis-labels')).toContainText('00731');

  const svg = String(await download(page, await choose('SVG')));
  expect(svg).toContain('fill="rgb(129, 153, 245)"');
  expect(svg).not.toMatch(/var\(|color-mix/);
  expect((await download(page, await choose('PNG'))).toString('latin1', 1, 4)).toBe('PNG');
  expect(String(await download(page, await choose('CSV')))).toMatch(/00731"?,1.1\r\n"'=1\+1",3.9/);
  await (await choose('Show as table')).click();
  await expect(page.getByRole('cell')).toHaveText(['00731', '1.1', '=1+1', '3.9']);
  expect(await violationsOf(page)).toEqual([]);
  expect(requests.filter((url) => url.includes('elsewhere'))).toEqual([]);
});
