import { commands } from '../src/client/index.ts';
import { button, choose, dialog, violationsOf } from './support/screens.ts';
import { expect, test } from './support/test.ts';

test('a to-do is added, ticked, taken back and passed on with a link', async ({ open, server }) => {
  const page = await open('sales');
  const todoIn = (card: string) =>
    page.getByRole('region', { name: card }).getByRole('listitem').filter({ hasText: 'Call back' });
  await expect(page.getByRole('region', { name: 'Expiring soon' })).toContainText('dosing line');

  await page.getByLabel('Add a to-do').fill('Call back');
  await page.keyboard.press('Enter');
  await page.getByLabel('Done: Call back').check();
  await expect(todoIn('My to-dos')).toContainText(/Done \w/);
  await button(page, 'Undo').click();

  await expect(todoIn('My to-dos')).not.toContainText(/Done \w/);
  await button(page, 'Actions for Call back').click();
  await page.getByRole('menuitem', { name: 'Edit or pass on' }).click();
  await dialog(page).getByLabel('Due date').fill('2020-01-31');
  await choose(page, 'For', 'Sample Director');
  await dialog(page).getByRole('combobox', { name: 'About' }).fill('dosing line');
  await page.getByRole('option', { name: /^Quotes:.*dosing line/ }).click();
  await button(page, 'Save').click();

  await expect(todoIn('Given to others')).toContainText(/Jan 31, 2020.*Sample Director.*Overdue/);
  await expect(todoIn('My to-dos')).toBeHidden();
  await expect(todoIn('Given to others').getByRole('link')).toHaveAttribute('href', /^\/quotes\//);
  expect(await violationsOf(page)).toEqual([]);
  const director = await server.clientOf('director');
  expect((await director.call(commands.todos.fetchOwn)).rows).toMatchObject([
    { description: 'Call back', status: 'OPEN' },
  ]);
});
