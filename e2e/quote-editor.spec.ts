import type { Page } from '@playwright/test';
import { commands, draftOf, type Client } from '../src/client/index.ts';
import { load } from '../src/server/testing/fixtures.ts';
import { addProducts, costing, numbered } from './support/data.ts';
import {
  button,
  cell,
  cellEditor,
  dialog,
  edit,
  gridRow,
  paste,
  saveState,
  typeInto,
  violationsOf,
} from './support/screens.ts';
import { expect, PHONE, test } from './support/test.ts';

const QUANTITY = 'input.Quantity';
const DISCOUNT = 'input.Discount';
const PRICE = 'result.NetPrice';
const TOTAL = 'result.Total';
const REPRICE = '**/pricedesk.repricequote';

function total(page: Page) {
  return page.getByRole('region', { name: 'Totals' }).getByRole('definition').first();
}

function rowNames(page: Page) {
  return expect.poll(async () => {
    const rows = await page.locator('.ag-row').evaluateAll((all) =>
      all.map((row) => ({
        index: Number(row.getAttribute('row-index')),
        name:
          row.querySelector('[col-id=sku]')?.textContent ||
          row.querySelector('[col-id=label]')?.textContent,
      })),
    );
    return rows
      .toSorted((left, right) => left.index - right.index)
      .map(({ name }) => name)
      .join();
  });
}

/** Its products have a list price of 14.00 euros, which is 3% less from 10 units. */
async function addCustomerAndProducts(admin: Client, customerId: string, skus: string[]) {
  await load(admin, 'C', ['customerId', 'name'], [[customerId, `Buyer ${customerId}`]]);
  await addProducts(admin, costing('10', skus));
}

async function addQuote(admin: Client, prefix: string, lineCount: number) {
  const skus = numbered(prefix, lineCount);
  await addCustomerAndProducts(admin, prefix, skus);
  const quote = {
    inputs: [{ name: 'Customer', value: prefix }],
    lineItems: skus.map((sku) => ({ sku })),
  };
  const { uniqueName } = await admin.call(commands.quotes.save, { body: { data: { quote } } });
  const stored = () => admin.call(commands.quotes.fetch, { params: { quote: uniqueName ?? '' } });
  return {
    path: `/quotes/${uniqueName}`,
    stored,
    storedTotal: async () => (await stored()).total?.toString(),
    async saveAsColleague(quantities: number[]) {
      const draft = draftOf(await stored());
      const lineItems = draft.lineItems.map((line, index) =>
        quantities[index]
          ? { ...line, inputs: [{ name: 'Quantity', value: quantities[index] }] }
          : line,
      );
      await admin.call(commands.quotes.save, {
        body: { data: { quote: { ...draft, lineItems } } },
      });
    },
  };
}

test('a quote is built by keyboard, submitted, and approved on a phone', async ({
  open,
  admin,
}) => {
  await addCustomerAndProducts(admin, 'KEYS', numbered('KEY', 5));
  const page = await open('sales', '/quotes/new?customer=KEYS');
  const { keyboard } = page;

  await test.step('products are found, typed ahead and pasted', async () => {
    await expect(page.getByLabel('Add a product')).toBeFocused();
    await keyboard.type('part key-0001');
    await expect(page.getByRole('option', { name: /KEY-0001/ })).toHaveAttribute(
      'data-combobox-selected',
    );
    await keyboard.type('\n2\nkey-0002\n3\n');
    await paste(page, 'SKU\tQty\r\nKEY-0003\t4\r\nKEY-9\t1\r\nKEY-0005\t4,25\r\n');
    const leftovers = page.getByRole('form', { name: 'Not added' });
    await expect(leftovers.getByRole('listitem')).toHaveText([
      /No product has this SKU/,
      /"4,25" is not a number/,
    ]);
    await expect(total(page)).toHaveText('126.00 EUR');
    expect(await violationsOf(page)).toEqual([]);

    await leftovers.getByLabel('SKU 1').fill('KEY-0004');
    await leftovers.getByLabel('Quantity 2').fill('5');
    await keyboard.press('Enter');
    await rowNames(page).toBe('KEY-0001,KEY-0002,KEY-0003,KEY-0004,KEY-0005');
    await expect(leftovers).toBeHidden();
  });

  await test.step('a folder passes its discount on, and adds up its lines', async () => {
    await cell(page, 'KEY-0002', QUANTITY).click();
    await keyboard.press('Shift+ArrowDown');
    await keyboard.press('Control+g');
    await expect(cellEditor(page)).toBeFocused();
    await keyboard.type('Spares\n');
    await edit(page, 'Spares', DISCOUNT, '10');
    await expect(cell(page, 'Spares', TOTAL)).toHaveText('88.20');
    await expect(cell(page, 'KEY-0003', DISCOUNT)).toHaveCSS('font-style', 'italic');

    await cell(page, 'Spares', TOTAL).click();
    await keyboard.press('Alt+Shift+ArrowDown');
    await keyboard.press('Space');
    await rowNames(page).toBe('KEY-0001,KEY-0004,Spares,KEY-0005');
    await keyboard.press('Control+Delete');
    await expect(total(page)).toHaveText('112.00 EUR');
    await keyboard.press('Control+z');
    await expect(total(page)).toHaveText('200.20 EUR');
  });

  await test.step('a manual price stays through a new quantity and a reload', async () => {
    await edit(page, 'KEY-0001', PRICE, '170');
    await edit(page, 'KEY-0001', QUANTITY, '30');
    await expect(cell(page, 'KEY-0001', TOTAL)).toHaveText('5,100.00');
    await page.reload();
    await expect(saveState(page)).toHaveText('Unsaved changes, restored');
    await expect(cell(page, 'KEY-0001', TOTAL)).toHaveText('5,100.00');
    await page.getByText('KEY-0001', { exact: true }).click();
    await expect(page.getByRole('complementary').getByText('Quantity discounts: 30')).toBeVisible();
    await expect(button(page, 'Approval: Pricing manager')).toBeVisible();
  });

  await test.step('an obstacle leads to its cell', async () => {
    await edit(page, 'KEY-0004', QUANTITY, 'ten');
    await button(page, 'Submit').click();
    await dialog(page)
      .getByRole('button', { name: /^KEY-0004: "ten" is not a number/ })
      .click();
    await expect(cell(page, 'KEY-0004', QUANTITY)).toBeFocused();
    await keyboard.type('2');
  });

  await button(page, 'Submit').click();
  await expect(dialog(page)).toContainText('The total is above €5,000.');
  await dialog(page).getByLabel('Reason').fill('A long-standing customer');
  await button(page, 'Submit for approval').click();
  await expect(page.getByText('Waiting for approval', { exact: true })).toBeVisible();
  await expect(page.getByLabel('Add a product')).toBeHidden();

  const phone = await open('manager', new URL(page.url()).pathname, PHONE);
  await expect(total(phone)).toHaveText('5,286.20 EUR');
  await expect(cell(phone, 'Part KEY-0001', TOTAL)).toHaveText('5,100.00');
  expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(
    PHONE.viewport.width,
  );
  expect(await violationsOf(phone)).toEqual([]);
  await button(phone, 'Approve').click();
  await expect(phone.getByText('Offer', { exact: true })).toBeVisible();
});

test('an edit of a long quote costs one request and one row, and a paste one request', async ({
  open,
  admin,
}) => {
  const quote = await addQuote(admin, 'MANY', 500);
  const page = await open('sales', quote.path);
  const answers: number[] = [];
  let held = Promise.resolve();
  await page.route(REPRICE, async (route) => {
    const response = await route.fetch();
    answers.push((await response.json()).response.data[0].changedLines.length);
    await held;
    await route.fulfill({ response });
  });

  await typeInto(page, 'MANY-0002', QUANTITY, '9');
  const redrawn = await page.evaluateHandle(() => {
    const rows = new Set<string | null | undefined>();
    const observer = new MutationObserver((records) => {
      for (const { target } of records) {
        const element = target instanceof Element ? target : target.parentElement;
        rows.add(element?.closest('.ag-row')?.getAttribute('row-index'));
      }
    });
    for (const row of document.querySelectorAll('.ag-row')) {
      observer.observe(row.parentElement ?? row, {
        subtree: true,
        childList: true,
        characterData: true,
      });
    }
    return rows;
  });
  await page.keyboard.press('Enter');
  await expect(total(page)).toHaveText('7,112.00 EUR');
  expect(answers).toEqual([1]);
  expect(await redrawn.evaluate((rows) => [...rows])).toEqual(['1']);

  await test.step('a late answer leaves an open cell open, and Ctrl+S takes that in', async () => {
    let release = () => {};
    held = new Promise((resolve) => (release = resolve));
    await edit(page, 'MANY-0002', DISCOUNT, '50');
    await typeInto(page, 'MANY-0002', QUANTITY, '1');
    release();
    await expect(cell(page, 'MANY-0002', TOTAL)).toHaveText('63.00');
    await page.keyboard.type('0');
    await expect(cellEditor(page)).toHaveValue('10');
    await page.keyboard.press('Control+s');
    await expect(saveState(page)).toHaveText('Saved');
    expect(await quote.storedTotal()).toBe('7053.90');
  });

  await cell(page, 'MANY-0003', QUANTITY).click();
  answers.length = 0;
  await paste(page, '2\r\n'.repeat(100));
  await expect(total(page)).toHaveText('8,453.90 EUR');
  expect(answers).toEqual([100]);
});

test("typed work outlives a lost connection and a colleague's save", async ({ open, admin }) => {
  const quote = await addQuote(admin, 'TWO', 3);
  const page = await open('sales', quote.path);
  await expect(total(page)).toHaveText('42.00 EUR');

  await page.context().setOffline(true);
  await edit(page, 'TWO-0001', QUANTITY, '5');
  await edit(page, 'TWO-0002', QUANTITY, '2');
  await expect(page.getByText('The server cannot be reached.')).toBeVisible();
  await page.context().setOffline(false);
  await expect(total(page)).toHaveText('112.00 EUR');

  await quote.saveAsColleague([6, 0, 3]);
  await button(page, 'Save').click();
  await expect(dialog(page).getByRole('list', { name: 'Their changes' })).toContainText('TWO-0003');
  await expect(dialog(page).getByRole('radio', { name: 'Theirs: 6' })).toBeVisible();
  await expect(button(page, 'Merge')).toBeDisabled();
  expect(await violationsOf(page)).toEqual([]);
  expect(await quote.storedTotal()).toBe('140.00');

  await dialog(page).getByRole('radio', { name: 'Yours: 5' }).check();
  await button(page, 'Merge').click();
  await expect(cell(page, 'TWO-0003', QUANTITY)).toHaveText('3');
  await edit(page, 'TWO-0003', PRICE, '20');
  await button(page, 'Save').click();
  await expect(saveState(page)).toHaveText('Saved');
  expect(await quote.storedTotal()).toBe('158.00');

  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  await cell(page, 'TWO-0003', PRICE).click();
  await page.keyboard.press('Delete');
  await expect(cell(page, 'TWO-0003', PRICE)).toHaveText('14.00');
  await expect(page.getByText('The browser has no room for these changes.')).toBeVisible();
  const asking = page.waitForEvent('dialog').then((question) => question.dismiss());
  await page.getByRole('link', { name: 'Home' }).click();
  await asking;
  await expect(saveState(page)).toHaveText('Unsaved changes');
});

test("the editor works on a server without Pricedesk's own commands", async ({ open, admin }) => {
  const quote = await addQuote(admin, 'PLAIN', 2);
  const page = await open('sales', '/quotes');
  await page.route('**/demo/pricedesk.*', (route) =>
    route.fulfill({ status: 404, json: { response: { status: -1 } } }),
  );
  await page.goto(quote.path);
  await edit(page, 'PLAIN-0001', PRICE, '20');
  await page.keyboard.press('Control+i');
  await page.keyboard.type('PLAIN-0002\n3\n');
  await expect(total(page)).toHaveText('76.00 EUR');

  await gridRow(page, 'PLAIN-0001').getByText('PLAIN-0001', { exact: true }).click();
  await expect(page.getByRole('heading', { name: 'Results' })).toBeVisible();
  await expect(page.getByRole('heading', { name: 'Explain this price' })).toBeHidden();
  await button(page, 'Save').click();
  await expect(saveState(page)).toHaveText('Saved');
  expect(await quote.storedTotal()).toBe('76.00');
});
