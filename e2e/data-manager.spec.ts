import { button, cell, chooseFile, dialog, violationsOf } from './support/screens.ts';
import { expect, test } from './support/test.ts';

const HEADER = 'Beleg;Pos;Datum;Artikel;Menge;Preis;Kosten;Währung';
const LINES = [
  HEADER,
  'A1;1;31.03.2031;00731;2;2.480,07;4.000,00;EUR',
  'A1;2;31.03.2031;12E4;10;4,25;30,00;EUR',
  'A2;1;01.04.2031;00731;100;20,00;1.500,00;ISK',
  'A3;1;02.04.2031;00731;1;n/a;15,00;EUR',
];
const FILE = { name: 'nordic.csv', mimeType: 'text/csv', buffer: Buffer.from(LINES.join('\r\n')) };

test('an invoice export becomes a datamart, whose rows and definition are then changed', async ({
  open,
}) => {
  const page = await open('analyst', '/data-manager');
  await expect(page.getByRole('table', { name: 'Datamarts' })).toContainText('Sales');
  expect(await violationsOf(page)).toEqual([]);

  await test.step('the proposal is confirmed, and a failure is taken up after a reload', async () => {
    await page.getByRole('link', { name: 'Datamart from a file' }).click();
    await page.getByLabel('File to import').setInputFiles(FILE);
    await expect(page.getByText('3 rows will be loaded, and 1 rejected.')).toBeVisible();
    await expect(page.getByLabel('Amount of Preis')).toHaveValue('unit');
    await page.getByLabel('Name of Kosten').fill('Goods cost');
    expect(await violationsOf(page)).toEqual([]);

    await page.route('**/datamart.util/flush/*', (route) => route.abort(), { times: 1 });
    await button(page, 'Create datamart').click();
    await expect(button(page, 'Try again')).toBeVisible();
    await page.reload();
    await page.getByLabel('File to import').setInputFiles(FILE);
    await expect(page.getByLabel('Name of Kosten')).toHaveValue('Goods cost');
    await button(page, 'Create datamart').click();
    await expect(page.getByText('Nordic has 3 rows')).toBeVisible();
    await expect(page.getByLabel('Rejected rows')).toContainText('Line 5 Preis: "n/a"');
  });

  await test.step('the missing rate is added', async () => {
    const gap = page.getByText('no exchange rate from ISK to EUR on 2031-04-01');
    await expect(gap).toBeVisible();
    await button(page, 'Add rate').click();
    await dialog(page).getByLabel('Rate').fill('0.007');
    await button(page, 'Add').click();
    await expect(gap).toBeHidden();
  });

  await test.step('a further file is matched by its headings', async () => {
    await page.getByRole('link', { name: 'Open the data source' }).click();
    await expect(cell(page, '12E4', 'Preis')).toHaveText('4.25');
    await button(page, 'Import').click();
    await chooseFile(page, LINES.join('\n').replace('n/a', '19,90'));
    await button(page, 'Import 1 row').click();
    await button(page, 'Refresh the datamart').click();
  });

  await test.step('a deploy that drops values says so first', async () => {
    await page.getByRole('tab', { name: 'Definition' }).click();
    await button(page, 'Add field').click();
    await page.getByLabel('Key role of New field').selectOption('Key');
    await button(page, 'Deploy').click();
    await expect(dialog(page)).toContainText('its key changes. That is 4 rows.');
    await button(page, 'Cancel').click();
    await button(page, 'Discard changes').click();
  });

  await test.step('a calculated field is corrected and deployed', async () => {
    await page.goto('/data-manager/DM.Nordic?tab=definition');
    await button(page, 'Add field').click();
    await page.getByRole('menuitem', { name: 'Calculated' }).click();
    await page.getByLabel('Label of NewField').fill('Double cost');
    await page.getByLabel('Expression of Double cost').fill('2 * Kosten');
    await expect(page.getByText('Nordic has no field "Kosten".')).toBeVisible();
    expect(await violationsOf(page)).toEqual([]);
    await page.getByLabel('Expression of Double cost').fill('2 * GoodsCost');
    await button(page, 'Deploy').click();
    await dialog(page).getByRole('button', { name: 'Deploy' }).click();
    await expect(dialog(page)).toBeHidden();
    await page.goto('/data-manager/DM.Nordic?sort=-DoubleCost');
    await expect(page.getByText('Datamart · 4 rows')).toBeVisible();
    await expect(page.locator('.ag-row[row-index="0"]').first()).toContainText('A1');
  });
});
