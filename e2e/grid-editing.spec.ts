import { addPricedGrid, addProducts, costing, numbered } from './support/data.ts';
import {
  button,
  cell,
  cellEditor,
  dialog,
  edit,
  gridRow,
  saveState,
  scrollGridTo,
  typeInto,
} from './support/screens.ts';
import { expect, test } from './support/test.ts';

const PRICE = 'manualResultPrice';
const UPDATES = '**/pricegridmanager.update/**';

test('an edit shows as saving, then saved, and its row is recalculated', async ({
  open,
  admin,
}) => {
  const grid = await addPricedGrid(admin, { 'SAVE-1': '10' });
  const page = await open('analyst', grid.path);
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route(UPDATES, (route) => held.then(() => route.continue()));

  await edit(page, 'SAVE-1', PRICE, '20');
  await expect(saveState(page)).toHaveText('Saving 1 change');
  release();
  await expect(saveState(page)).toHaveText('All changes saved');
  await expect(gridRow(page, 'SAVE-1')).toContainText('50.0%');
});

test('a failed edit stays in its cell and can be sent again', async ({ open, admin }) => {
  const grid = await addPricedGrid(admin, { 'FAIL-1': '10' });
  const page = await open('analyst', grid.path);
  const json = { response: { status: -1, data: 'The disk is full.' } };
  await page.route(UPDATES, (route) => route.fulfill({ json }), { times: 1 });

  await edit(page, 'FAIL-1', PRICE, '21');
  await expect(saveState(page)).toContainText('The disk is full.');
  await expect(cell(page, 'FAIL-1', PRICE)).toHaveText('21.00');
  await button(page, 'Review').click();
  await button(page, 'Try again').click();
  await expect.poll(() => grid.manualPrice('FAIL-1')).toBe('21');
});

test('a price is read in the locale of the browser', async ({ open, admin }) => {
  const grid = await addPricedGrid(admin, { 'LOCALE-1': '10', 'LOCALE-2': '10' });
  const german = await open('analyst', grid.path, { locale: 'de-DE' });
  await edit(german, 'LOCALE-1', PRICE, '2.480,07');
  await expect.poll(() => grid.manualPrice('LOCALE-1')).toBe('2480.07');

  const american = await open('analyst', grid.path);
  await edit(american, 'LOCALE-2', PRICE, '4,25');
  await expect(saveState(american)).toContainText('"4,25" is not a number');
  expect(await grid.manualPrice('LOCALE-2')).toBeUndefined();
});

test.describe('a value in an open editor', () => {
  test('is saved by a click on a button, and is the one submitted', async ({ open, admin }) => {
    const grid = await addPricedGrid(admin, { 'OPEN-1': '10' });
    const page = await open('analyst', grid.path);
    await typeInto(page, 'OPEN-1', PRICE, '17.40');
    await button(page, 'Submit open prices').click();
    await expect(dialog(page).getByRole('row', { name: /OPEN-1/ })).toContainText('17.40');
    expect(await grid.manualPrice('OPEN-1')).toBe('17.40');
  });

  test('outlives a background refresh and a scroll far away', async ({ open, admin }) => {
    const grid = await addPricedGrid(admin, costing('10', numbered('FAR', 400)));
    const page = await open('analyst', `${grid.path}?sort=sku`);
    await expect(cell(page, 'FAR-0002', 'resultPrice')).toHaveText('14.00');
    await expect(page.getByText(/^Calculating/)).toBeHidden();
    await typeInto(page, 'FAR-0002', PRICE, '17.40');

    const refreshed = page.waitForResponse('**/fetch/PG/*');
    await page.evaluate(() => window.dispatchEvent(new Event('visibilitychange')));
    await refreshed;
    await expect(cellEditor(page)).toHaveValue('17.40');

    await scrollGridTo(page, 380);
    await expect(gridRow(page, 'FAR-0390')).toBeVisible();
    await scrollGridTo(page, 0);
    await cell(page, 'FAR-0005', 'label').click();
    await expect.poll(() => grid.manualPrice('FAR-0002')).toBe('17.40');
  });
});

test('the second of two edits sees both values and chooses', async ({ open, admin }) => {
  const grid = await addPricedGrid(admin, { 'BOTH-1': '40' });
  await grid.setPrice('BOTH-1', '60.00');
  const page = await open('analyst', grid.path);
  await typeInto(page, 'BOTH-1', PRICE, '58.00');
  await grid.setPrice('BOTH-1', '62.00');
  await page.keyboard.press('Enter');

  await expect(page.getByRole('group', { name: 'Their value' })).toContainText('62.00');
  await expect(page.getByRole('group', { name: 'Your value' })).toContainText('58.00');
  expect(await grid.manualPrice('BOTH-1')).toBe('62.00');
  await button(page, 'Use mine').click();
  await expect.poll(() => grid.manualPrice('BOTH-1')).toBe('58.00');
});

test('a late answer to an earlier sort order is not shown', async ({ open, admin }) => {
  await addProducts(admin, costing('10', numbered('LATE', 150)));
  const page = await open('analyst', '/products?q=LATE-');
  await expect(gridRow(page, 'LATE-0001')).toBeVisible();
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  const isAscending = (body: string | null) => body?.includes('"sortBy":["sku"]') === true;
  await page.route('**/fetch/P', async (route) => {
    if (isAscending(route.request().postData())) await held;
    await route.continue();
  });

  const heading = page.getByRole('button', { name: 'SKU', exact: true });
  const asked = page.waitForRequest((request) => isAscending(request.postData()));
  await heading.click();
  const ascending = await asked;
  await heading.click();
  await expect(gridRow(page, 'LATE-0150')).toBeVisible();
  release();
  await ascending.response();
  await expect(page.locator('.ag-row[row-index="0"]')).toContainText('LATE-0150');
  await expect(gridRow(page, 'LATE-0001')).toHaveCount(0);
});

test('the scroll position and the selection outlive a refresh', async ({ open, admin }) => {
  await addProducts(admin, costing('10', numbered('PLACE', 600)));
  const page = await open('analyst', '/products?q=PLACE-&sort=sku');
  await expect(page.getByText('600 products')).toBeVisible();
  await scrollGridTo(page, 440);
  await gridRow(page, 'PLACE-0450').getByRole('checkbox').check();

  await addProducts(admin, { 'PLACE-0000': '10' });
  await page.evaluate(() => window.dispatchEvent(new Event('visibilitychange')));
  await expect(page.getByText('601 products · 1 selected')).toBeVisible();
  await expect(gridRow(page, 'PLACE-0450')).toHaveAttribute('row-index', '450');
  await expect(gridRow(page, 'PLACE-0450').getByRole('checkbox')).toBeChecked();
  await expect(gridRow(page, 'PLACE-0450')).toBeInViewport();
});
