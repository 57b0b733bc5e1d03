import { commands } from '../src/client/index.ts';
import {
  deploySources,
  fieldsOf,
  loadSource,
  queryLines,
} from '../src/server/testing/analytics.ts';
import { button, choose, dialog, violationsOf } from './support/screens.ts';
import { expect, test } from './support/test.ts';

const RATING = `def ctx = api.datamartContext
def barred = ctx.dimFilterEntry('Barred', ctx.getDataSource('Depots').getColumn('Depot')).value
if (api.isInputGenerationExecution()) return
if (api.currentItem('Depot') == barred) api.throwException('It is barred.')
api.currentItem('Stock') * 2`;

test('a calculation is set up, fails without writing, and then fills a field', async ({
  open,
  admin,
}) => {
  await deploySources(admin, {
    uniqueName: 'Depots',
    fields: fieldsOf('Depot:TEXT* Stock:NUMBER Rating:NUMBER'),
  });
  await loadSource(admin, 'Depots', 'Depot Stock', [
    ['East', 4],
    ['West', 7],
  ]);
  const elements = [{ elementName: 'Rating', formulaExpression: RATING }];
  const data = { uniqueName: 'DepotRating', formulaNature: 'paDataLoad', elements };
  await admin.call(commands.logics.add, { body: { data } });
  const ratings = () => queryLines(admin, 'DMDS.Depots', ['Depot', 'Rating']);

  const page = await open('analyst', '/data-manager/DMDS.Depots?tab=calculations');
  await button(page, 'New calculation').click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Ratings');
  await choose(page, 'Logic', 'DepotRating');
  await choose(page, 'Barred', 'West');
  await expect(page.getByRole('checkbox', { name: 'Rating' })).toBeChecked();
  expect(await violationsOf(page)).toEqual([]);
  await button(page, 'Create calculation').click();

  const card = page.getByRole('region', { name: 'Ratings' });
  async function run() {
    await button(page, 'Run Ratings').click();
    await expect(dialog(page)).toContainText('This calculates Rating for 2 rows');
    await dialog(page).getByRole('button', { name: 'Run' }).click();
  }
  await run();
  await expect(card.getByRole('row', { name: /West Failed .*It is barred/ })).toBeVisible();
  expect(await ratings()).toEqual(['East null', 'West null']);
  expect(await violationsOf(page)).toEqual([]);

  await button(page, 'Actions on Ratings').click();
  await page.getByRole('menuitem', { name: 'Change' }).click();
  await page.getByLabel('Clear Barred').click();
  await button(page, 'Save').click();
  await run();
  await expect(card).toContainText('2 rows changed.');
  expect(await ratings()).toEqual(['East 8', 'West 14']);
});
