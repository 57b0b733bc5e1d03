import {
  deploySources,
  fieldsOf,
  loadSource,
  queryLines,
} from '../src/server/testing/analytics.ts';
import { button, dialog, violationsOf } from './support/screens.ts';
import { expect, test } from './support/test.ts';

test('an administrator exports the analytics rows, and imports them again', async ({
  open,
  admin,
}) => {
  await deploySources(admin, {
    uniqueName: 'Crates',
    fields: fieldsOf('CrateId:TEXT* CrateSize:INTEGER'),
  });
  const setSize = (size: number) => loadSource(admin, 'Crates', 'CrateId CrateSize', [['A', size]]);
  await setSize(12);
  const page = await open('admin');
  await page.goto('/data-manager');
  await button(page, 'More actions').click();
  await page.getByRole('menuitem', { name: 'Backup' }).click();
  await expect(page.getByText('No backup yet')).toBeVisible();

  await button(page, 'Export').click();
  await dialog(page).getByRole('button', { name: 'Export' }).click();
  const files = page.getByRole('table', { name: 'Backup files' });
  await expect(files).toContainText('ds_Crates.csv', { timeout: 60_000 });
  expect(await violationsOf(page)).toEqual([]);

  await setSize(99);
  await button(page, 'Import').click();
  await dialog(page).getByRole('button', { name: 'Import' }).click();
  await expect(page.getByText(/^Imported [\d,]+ rows/)).toBeVisible({ timeout: 60_000 });
  expect(await queryLines(admin, 'Crates', ['CrateSize'])).toEqual(['12']);
});
