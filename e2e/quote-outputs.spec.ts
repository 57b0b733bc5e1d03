import type { Page } from '@playwright/test';
import { commands, type Client } from '../src/client/index.ts';
import { partsOf, rowsOf, sheetXml, workbookOf } from '../src/files/testing/workbooks.ts';
import { folder, line, quotesOf } from '../src/server/testing/quotes.ts';
import { addProducts } from './support/data.ts';
import { button, cell, choose, dialog, download, violationsOf } from './support/screens.ts';
import { expect, test } from './support/test.ts';

const SECRETS = /Cost|Margin|0\.0211|43\.7|Squeeze/;

async function addWasherLogic(admin: Client) {
  await addProducts(admin, { 'Shown-1': '1' });
  const formatType = 'MONEY_EUR';
  const elements = [
    { elementName: 'Quantity', formulaExpression: "api.userEntry('Quantity')" },
    { elementName: 'Cost', formulaExpression: '0.0211', formatType },
    { elementName: 'Price', formulaExpression: '0.0375', formatType },
    {
      elementName: 'Total',
      formulaExpression: 'out.Price * out.Quantity',
      formatType,
      summarize: true,
    },
    { elementName: 'Margin', formulaExpression: '0.437', formatType: 'PERCENT' },
  ];
  await admin.call(commands.logics.add, { body: { data: { uniqueName: 'Shown', elements } } });
}

async function fromMenu(page: Page, menu: string | RegExp, item: string | RegExp) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item }).click();
}

test('an offer is found, lost, revised, compared, won and revoked', async ({ open, admin }) => {
  const quotes = quotesOf(admin);
  const draft = { label: 'Gasket order', inputs: [{ name: 'Customer', value: 'C-10001' }] };
  const outputs = [{ resultName: 'NetPrice', result: 31.25, overridden: true }];
  const lineOf = (Quantity: number) => [line('SE-1004', { Quantity }, { lineId: 'one', outputs })];
  const name = String((await quotes.submit({ ...draft, lineItems: lineOf(2) })).uniqueName);
  const page = await open('sales', '/quotes?q=gasket+order', { reducedMotion: 'reduce' });
  const main = page.getByRole('main');

  await test.step('the list counts what the search finds', async () => {
    await expect(cell(page, name, 'total')).toHaveText('62.50');
    await expect(page.getByRole('radio', { name: 'Offer 1' })).toBeAttached();
    expect(await violationsOf(page)).toEqual([]);
    await main.getByText('Mine').click();
    await expect(page.getByRole('radio', { name: 'All 0' })).toBeAttached();
    await page.goBack();
    await main.getByText(name, { exact: true }).click();
  });

  await test.step('it is lost, and reopened', async () => {
    await fromMenu(page, 'More actions', 'Mark as lost');
    await dialog(page).getByLabel('Delivery time').check();
    await button(page, 'Mark as lost').click();
    await expect(main.getByText('Lost', { exact: true })).toBeVisible();
    await expect(button(page, 'Convert to deal')).toBeHidden();
    await fromMenu(page, 'More actions', 'Reopen');
    await expect(button(page, 'Convert to deal')).toBeVisible();
  });

  const revision = `${name}-REV-2`;
  await test.step('its revision is compared with it', async () => {
    await fromMenu(page, 'More actions', 'Revise');
    await expect(page).toHaveURL(`/quotes/${revision}`);
    const { version } = await quotes.fetch({ typedId: revision });
    await quotes.submit({ ...draft, uniqueName: revision, version, lineItems: lineOf(4) });
    await fromMenu(page, 'Revision 2 of 2', 'Compare revisions');
    await expect(main.getByRole('listitem').filter({ hasText: 'SE-1004' })).toContainText(
      /62\.50\sUSD became 125\.00/,
    );
    expect(await violationsOf(page)).toEqual([]);
    await main.getByRole('link', { name: revision }).click();
  });

  await test.step('the deal has a price record, until it is revoked', async () => {
    await button(page, 'Convert to deal').click();
    await expect(dialog(page)).toContainText(/1 price record[^]*31\.25/);
    await dialog(page).getByRole('button', { name: 'Convert to deal' }).click();
    await fromMenu(page, 'More actions', 'Revoke deal');
    await button(page, 'Revoke deal').click();
    await main.getByRole('link', { name: 'Price records' }).click();
    await expect(cell(page, revision, 'price')).toHaveText('31.25');
    await expect(page.getByRole('radio', { name: 'Revoked 1' })).toBeAttached();
    expect(await violationsOf(page)).toEqual([]);
  });
});

test('a type decides what is on paper and in the template', async ({ open, admin }) => {
  await addWasherLogic(admin);
  const page = await open('admin', '/quote-settings?type=new', { reducedMotion: 'reduce' });

  await test.step('the columns are chosen from what the logic has', async () => {
    await dialog(page).getByLabel('Name for scripts').fill('Shown');
    await choose(page, 'Line logic', 'Shown');
    await dialog(page).getByRole('combobox', { name: 'Columns of the lines' }).focus();
    for (const name of ['Quantity', 'Price', 'Total']) {
      await page.keyboard.type(name);
      await page.getByRole('option', { name, exact: true }).click();
    }
    await dialog(page).getByLabel('Label').click();
    expect(await violationsOf(page)).toEqual([]);
    await button(page, 'Create type').click();
    await expect(dialog(page)).toBeHidden();
  });

  await test.step('a template is refused with the cause, and a sound one is kept', async () => {
    const upload = (A1: string) => {
      const buffer = Buffer.from(
        workbookOf({ Ours: sheetXml({ A1, B1: '{{column.Total}}', C1: '{{column.Cost}}' }) }),
      );
      return page
        .getByLabel('Template to upload')
        .setInputFiles({ name: 'Ours.xlsx', mimeType: '', buffer });
    };
    await upload('{{sku}}');
    await expect(page.getByRole('alert')).toContainText('Cell A1 of "Ours" has {{sku}}');
    await upload('{{line.sku}}');
    await expect(button(page, 'Delete the template')).toBeVisible();
    expect(await violationsOf(page)).toEqual([]);
  });

  const { uniqueName } = await quotesOf(admin).save({
    quoteType: 'Shown',
    label: 'Squeeze them',
    targetDate: '2031-07-01',
    headerText: '<p>Thank you<img src="x" onerror="document.title = 1"></p>',
    lineItems: [folder('Washers'), line('Shown-1', { Quantity: 2000 }, { parentId: 'Washers' })],
  });
  const reader = await open('manager', `/quotes/${uniqueName}`, {
    timezoneId: 'America/Los_Angeles',
    colorScheme: 'dark',
  });

  await test.step('a reader exports both workbooks, and can change nothing', async () => {
    const exported = async (name: RegExp) => {
      await button(reader, 'Export').click();
      return download(reader, reader.getByRole('menuitem', { name }));
    };
    const forCustomer = await exported(/Excel for the customer/);
    expect(rowsOf(forCustomer)).toEqual(['Shown-1|75']);
    expect(Object.values(partsOf(forCustomer)).join()).not.toMatch(SECRETS);
    expect(rowsOf(await exported(/all columns/))).toEqual(['Shown-1|75|0.0211']);
    await expect(button(reader, 'More actions')).toBeHidden();
  });

  await test.step('the paper is a draft whose unit price explains its total', async () => {
    await fromMenu(reader, 'Export', /Print or PDF/);
    const paper = reader.getByRole('article');
    await expect(paper.getByRole('row', { name: 'Shown-1' }).getByRole('cell')).toContainText([
      '2,000',
      '0.0375',
      '75.00',
    ]);
    await expect(paper.getByRole('row', { name: 'Subtotal Washers 75.00' })).toBeVisible();
    await expect(paper).toContainText(/Sample Pumps[^]*Draft[^]*Jul 1, 2031[^]*Thank you/);
    await expect(paper.locator('img')).toHaveCount(0);
    await expect(reader.getByRole('navigation')).toHaveCount(0);
    expect(await reader.locator('#root').innerHTML()).not.toMatch(SECRETS);
    expect(await violationsOf(reader)).toEqual([]);
  });

  await test.step('the draft, its type and the template are deleted', async () => {
    await page.goto(`/quotes/${uniqueName}`);
    await fromMenu(page, 'More actions', 'Delete draft');
    await button(page, 'Delete draft').click();
    await expect(page).toHaveURL('/quotes');
    await page.getByRole('link', { name: 'Quote settings' }).click();
    await fromMenu(page, 'Actions for Shown', 'Delete');
    await button(page, 'Delete type').click();
    await button(page, 'Delete the template').click();
    await button(page, 'Delete template').click();
    await expect(page.getByText('exported in the standard layout.').first()).toBeVisible();
    await expect(dialog(page)).toBeHidden();
    await expect(button(page, 'Actions for Shown')).toBeHidden();
  });
});
