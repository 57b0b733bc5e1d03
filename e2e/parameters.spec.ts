import type { Page } from '@playwright/test';
import { addLogic } from '../src/server/testing/fixtures.ts';
import { button, cell, choose, chooseFile, dialog, edit, saveState } from './support/screens.ts';
import { expect, test } from './support/test.ts';

async function act(page: Page, action: string) {
  await button(page, 'Actions on the table').click();
  await page.getByRole('menuitem', { name: action }).click();
}

test('a table is made in a folder, versioned, and warns before it is renamed', async ({
  open,
  admin,
}) => {
  await addLogic(admin, 'Haulage', { Rate: "api.vLookup('WeightBands', 12)" });
  const page = await open('analyst', '/parameters');
  const name = page.getByRole('textbox', { name: 'Name', exact: true });
  await button(page, 'New folder').click();
  await name.fill('Transport');
  await button(page, 'Save').click();

  await button(page, 'New table').click();
  await choose(page, 'Kind', /^Range/);
  await name.fill('Weight bands');
  await choose(page, 'In folder', 'Transport');
  await button(page, 'Create table').click();
  await expect(page.getByRole('heading', { name: 'Weight bands' })).toBeVisible();
  await button(page, 'New row').click();
  for (const [label, value] of Object.entries({ From: '0', To: '20', Value: '4.5' })) {
    await dialog(page).getByRole('textbox', { name: label, exact: true }).fill(value);
  }
  await button(page, 'Add row').click();

  await act(page, 'New version or copy');
  await dialog(page).getByLabel('Valid from').fill('2099-01-01');
  await button(page, 'Create version').click();
  await expect(page.getByText('Upcoming')).toBeVisible();
  await edit(page, '20', 'value', '5');
  await expect(saveState(page)).toHaveText('All changes saved');
  await page.getByRole('link', { name: 'Weight bands' }).click();
  await expect(page.getByText('In force')).toBeVisible();
  await expect(cell(page, '20', 'value')).toHaveText('4.5');

  await act(page, 'Table settings');
  await page.getByLabel('Name in logics').fill('Bands');
  await expect(dialog(page).getByRole('row', { name: /Haulage/ })).toContainText('Rate');
  await expect(button(page, 'Rename anyway')).toBeVisible();
});

test('a matrix table is made from a file', async ({ open }) => {
  const page = await open('analyst', '/parameters');
  await button(page, 'New table').click();
  await choose(page, 'Kind', /columns of a file/);
  await chooseFile(
    page,
    'name,attribute1,attribute2,key1,key2\nx,0.5,,007,31.03.2031\n',
    'Tariffs.csv',
  );
  await button(page, 'Create table').click();
  await button(page, 'Import 1 row').click();
  await button(page, 'Done').click();
  await expect(cell(page, '007', 'key2')).toHaveText('Mar 31, 2031');
  await expect(cell(page, '007', 'attribute1')).toHaveText('0.5');
});
