import { commands, idOf, where } from '../src/client/index.ts';
import { fetchRows, update } from '../src/server/testing/fixtures.ts';
import { addProducts, costing, numbered, storedValues } from './support/data.ts';
import {
  button,
  cell,
  choose,
  dialog,
  edit,
  gridRow,
  paste,
  typeInto,
  violationsOf,
} from './support/screens.ts';
import { expect, PHONE, test } from './support/test.ts';

test('a reader proposes changes, resolves a conflict, and has them approved on a phone', async ({
  open,
  admin,
}) => {
  await addProducts(admin, costing('10', numbered('BOX', 4)));
  const names = () => storedValues(admin, 'P', 'BOX-', 'label');
  const page = await open('sales', '/products?q=BOX-', { reducedMotion: 'reduce' });
  await button(page, 'Propose changes').click();
  await dialog(page).getByLabel('Name').fill('Better names');
  await button(page, 'Start request').click();
  await expect(page.getByRole('heading', { name: 'Better names' })).toBeVisible();

  await test.step('paste, type back, delete and revert', async () => {
    await cell(page, 'BOX-0001', 'label').click();
    await paste(page, 'Crate\r\nTub\r\n');
    await expect(page.getByRole('tab', { name: 'Changes only (2)' })).toBeVisible();
    await edit(page, 'BOX-0002', 'label', 'Part BOX-0002');
    await expect(cell(page, 'BOX-0002', 'changeType')).toHaveText('');

    await gridRow(page, 'BOX-0004').getByRole('checkbox').click();
    await button(page, 'Delete').click();
    await dialog(page).getByRole('button', { name: 'Delete' }).click();
    await expect(cell(page, 'BOX-0004', 'changeType')).toHaveText('Deleted');
    expect(await violationsOf(page)).toEqual([]);
    await gridRow(page, 'BOX-0004').getByRole('checkbox').click();
    await button(page, 'Revert').click();
    await expect(dialog(page)).toContainText('1 product');
    await dialog(page).getByRole('button', { name: 'Revert' }).click();
    await expect(cell(page, 'BOX-0004', 'changeType')).toHaveText('');
  });

  await test.step('a colleague changes the same cell in the table', async () => {
    const [first] = await fetchRows(admin, 'P', where.equals('sku', 'BOX-0001'));
    await update(admin, 'P', first, { label: 'Carton' });
    await edit(page, 'BOX-0002', 'label', 'Bin');
    await typeInto(page, 'BOX-0003', 'label', 'Dr');
    await expect(cell(page, 'BOX-0001', 'changeType')).toHaveText('Conflict');
    await page.keyboard.type('um\n');

    await page.getByRole('tab', { name: /Changes only/ }).click();
    await expect(page).toHaveURL(/show=changes/);
    await expect(cell(page, 'BOX-0003', 'storedValues')).toHaveText('Name: Part BOX-0003 → Drum');
    await button(page, 'Resolve conflicts').click();
    await expect(dialog(page).getByRole('cell')).toHaveText([
      'Name',
      'Part BOX-0001',
      'Carton',
      'Crate',
    ]);
    await button(page, 'Keep proposed').click();
    await expect(cell(page, 'BOX-0001', 'storedValues')).toHaveText('Name: Carton → Crate');
  });

  await test.step('a value in an open editor is submitted too', async () => {
    await typeInto(page, 'BOX-0002', 'label', 'Barrel');
    await button(page, 'Submit').click();
    await expect(dialog(page)).toContainText('Pricing managers');
    await button(page, 'Submit for approval').click();
    await expect(page.getByText('Waiting', { exact: true })).toBeVisible();
    expect(await names()).toEqual(['Carton', 'Part BOX-0002', 'Part BOX-0003', 'Part BOX-0004']);
  });

  const path = new URL(page.url()).pathname;
  const phone = await open('manager', path, { ...PHONE, reducedMotion: 'reduce' });
  const changes = phone.getByRole('list', { name: 'Changes', exact: true });
  await expect(changes).toContainText('Barrel');
  expect(await violationsOf(phone)).toEqual([]);
  await button(phone, 'Approve').click();
  await expect(phone.getByText('Applied', { exact: true })).toBeVisible();
  await expect(changes).toContainText('Carton');
  expect(await names()).toEqual(['Crate', 'Barrel', 'Drum', 'Part BOX-0004']);
});

test('an admin opens a parameter table to requests', async ({ open, admin }) => {
  const data = { uniqueName: 'Deposits', label: 'Deposits', type: 'SIMPLE', valueType: 'REAL' };
  const tableId = idOf(await admin.call(commands.lookupTables.add, { body: { data } }));
  const page = await open('admin', '/change-requests?state=approved', { reducedMotion: 'reduce' });
  await expect(page.getByRole('link', { name: /New rival in motors/ })).toBeVisible();
  await expect(page.getByRole('link', { name: /Pump range/ })).toHaveCount(0);
  expect(await violationsOf(page)).toEqual([]);

  await page.getByRole('link', { name: 'Request types' }).click();
  await button(page, 'New request type').click();
  await dialog(page).getByLabel('Name').fill('Deposit changes');
  await choose(page, 'Table', 'Deposits');
  await button(page, 'Create type').click();
  await expect(page.getByRole('row', { name: /Deposit changes/ })).toContainText('Deposits');
  expect(await violationsOf(page)).toEqual([]);

  await page.goto(`/parameters?table=${tableId}`);
  await expect(button(page, 'Propose changes')).toBeVisible();
});
