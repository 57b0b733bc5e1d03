import { addProducts } from './support/data.ts';
import { button, cell, choose, chooseFile, dialog, edit, violationsOf } from './support/screens.ts';
import { expect, test } from './support/test.ts';

test('a manual list is imported, gets its margins from a field set, and gets a new version', async ({
  open,
  admin,
}) => {
  await addProducts(admin, { 'ML-1': '60', 'ML-2': '30' });
  const page = await open('analyst', '/manual-lists', { reducedMotion: 'reduce' });
  async function fromMenu(name: string) {
    await button(page, 'Actions on the list').click();
    await page.getByRole('menuitem', { name }).click();
  }

  await button(page, 'New manual list').click();
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Trade fair');
  await button(page, 'Create list').click();
  await button(page, 'Import').click();
  await chooseFile(page, 'SKU;Price\nML-1;80,00\nML-2;40,00\nML-9;5,50\n');
  await button(page, 'Import 3 rows').click();
  await expect(dialog(page)).toContainText('There is no product with the SKU "ML-9".');
  await button(page, 'Done').click();
  await expect(cell(page, 'ML-1', 'label')).toHaveText('Part ML-1');
  const listUrl = page.url();

  await page.getByRole('link', { name: 'Field sets' }).click();
  await button(page, 'New field set').click();
  await dialog(page).getByLabel('Name').fill('Fair margins');
  await choose(page, 'Writes to', 'Trade fair');
  await button(page, 'Create field set').click();
  await choose(page, 'Logic', 'Margin of a manual price');
  await choose(page, 'Result 1', 'Margin');
  await choose(page, 'Field 1', 'Attribute 1');
  await page.reload();
  await expect(page.getByRole('row', { name: 'ML-1' })).toContainText('empty → 0.25');
  await button(page, 'Run').click();
  await expect(dialog(page)).toContainText('for 2 items');
  await button(page, 'Save and run').click();
  await expect(page.getByRole('region', { name: 'Last run' })).toContainText('2 rows changed.');
  expect(await violationsOf(page)).toEqual([]);

  await page.goto(listUrl);
  await fromMenu('Linked field set');
  await choose(page, 'Field set', 'Fair margins');
  await button(page, 'Link and calculate').click();
  await expect(page.getByText('calculates Attribute 1')).toBeVisible();
  await expect(button(page, 'Recalculate')).toBeEnabled();
  await edit(page, 'ML-1', 'resultPrice', '100');
  await expect(cell(page, 'ML-1', 'attribute1')).toHaveText('0.4');
  await edit(page, 'ML-2', 'currency', 'CHF');
  await expect(cell(page, 'ML-2', 'label').getByLabel('no cost in CHF')).toBeVisible();
  expect(await violationsOf(page)).toEqual([]);

  await fromMenu('New version or copy');
  await page.getByLabel('Valid from').fill('2099-01-01');
  await button(page, 'Create version').click();
  await button(page, 'Activate').click();
  await expect(page.getByText('Upcoming')).toBeVisible();
  await expect(cell(page, 'ML-1', 'resultPrice')).toHaveText('100.00');
});
