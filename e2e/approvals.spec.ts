import type { Page } from '@playwright/test';
import { commands, Decimal, where, type Client } from '../src/client/index.ts';
import { addPricedGrid, costing, numbered } from './support/data.ts';
import { button, cell, choose, dialog, violationsOf } from './support/screens.ts';
import { expect, PHONE, test } from './support/test.ts';

const { quotes, workflows } = commands;

function details(page: Page) {
  return page.getByRole('region', { name: 'Details' });
}

async function withdraw(client: Client, approvable: string) {
  const workflow = await client.call(workflows.latestOf, { params: { approvable } });
  await client.call(workflows.withdraw, { params: { stepId: workflow?.currentStepId ?? '' } });
}

test('a price below cost needs the manager and then the director, on phones', async ({
  open,
  admin,
}) => {
  const grid = await addPricedGrid(admin, { 'CHAIN-1': '10' });
  await grid.setPrice('CHAIN-1', '9');
  await grid.submit('CHAIN-1');

  for (const approver of ['manager', 'director']) {
    expect((await grid.item('CHAIN-1')).activePrice).toBeNull();
    const page = await open(approver, '/approvals?q=CHAIN', PHONE);
    await page.getByRole('link', { name: /CHAIN-1/ }).tap();
    await expect(details(page)).toContainText('The price is below cost.');
    await button(page, 'Approve').tap();
    await expect(page.getByText('Nothing matches')).toBeVisible();
  }
  expect((await grid.item('CHAIN-1')).activePrice?.toString()).toBe('9');
});

test('a quote that was submitted again cannot be approved from the old view', async ({
  open,
  server,
}) => {
  const sales = await server.clientOf('sales');
  function submitAt(discount: string, uniqueName: string | null = null) {
    const inputs = [
      { name: 'Quantity', value: 2 },
      { name: 'Discount', value: Decimal.from(discount) },
    ];
    const quote = {
      uniqueName,
      label: 'Moving target',
      inputs: [{ name: 'Customer', value: 'C-10006' }],
      lineItems: [{ lineId: 'pump', sku: 'PU-1001', inputs }],
    };
    return sales.call(quotes.submit, { body: { data: { quote } } });
  }
  const { typedId, uniqueName } = await submitAt('0.08');
  const stored = () => sales.call(quotes.fetch, { params: { quote: typedId } });

  const page = await open('manager', '/approvals?kind=Q', PHONE);
  await page.getByRole('link', { name: /Moving target.*8\.0%/ }).tap();
  await expect(details(page)).toContainText('The extra discount is 8%');
  await button(page, 'Show the lines').tap();
  await expect(page.getByRole('list', { name: 'Lines' })).toContainText(/PU-1001.*8\.0%/);
  await expect(button(page, 'Approve')).toBeInViewport({ ratio: 1 });

  await withdraw(sales, typedId);
  await submitAt('0.25', uniqueName);
  await button(page, 'Approve').tap();
  await expect(page.getByText('Your decision was not recorded.')).toBeInViewport();
  await expect(page.getByRole('region', { name: 'New figures' })).toContainText('25.0%');
  expect(await stored()).toMatchObject({ quoteStatus: 'DRAFT', workflowStatus: 'SUBMITTED' });

  await page.getByRole('link', { name: 'Review the new submission' }).tap();
  await expect(page.getByRole('list', { name: /^Changed since/ })).toContainText(
    '8.0% became 25.0%',
  );
  expect(await violationsOf(page)).toEqual([]);
  await button(page, 'Deny').tap();
  await dialog(page).getByLabel('Comment').fill('Too much');
  await dialog(page).getByRole('button', { name: 'Deny' }).tap();
  await expect.poll(stored).toMatchObject({ workflowStatus: 'DENIED' });
});

test('an approver works through prices by keys, and decides the rest at once', async ({
  open,
  server,
  admin,
}) => {
  const analyst = await server.clientOf('analyst');
  const skus = numbered('KEYS', 5);
  const grid = await addPricedGrid(analyst, costing('10', skus));
  for (const sku of skus.toReversed()) await grid.submit(sku);
  async function statuses() {
    const body = { data: where.text('label', 'startsWith', 'KEYS'), sortBy: ['label'] };
    const { rows } = await admin.call(workflows.fetch, { params: {}, body });
    return rows.map(({ workflowStatus }) => workflowStatus);
  }

  const page = await open('manager', '/approvals?q=KEYS');
  const title = details(page).getByRole('heading', { level: 2 });
  await expect(page.getByRole('link', { name: /KEYS-/ })).toHaveCount(5);

  await test.step('a held key decides one item', async () => {
    await page.keyboard.press('j');
    await expect(button(page, 'Approve')).toBeEnabled();
    await page.keyboard.down('a');
    await expect(title).toContainText('KEYS-0002');
    await expect(button(page, 'Approve')).toBeEnabled();
    await page.keyboard.down('a');
    await page.keyboard.up('a');
  });

  await test.step('a denial takes a comment', async () => {
    await page.keyboard.press('d');
    await dialog(page, /KEYS-0002/)
      .getByLabel('Comment')
      .pressSequentially('a bad deal');
    await page.keyboard.press('Control+Enter');
    await expect(title).toContainText('KEYS-0003');
  });

  await test.step('what was withdrawn meanwhile is reported, and stays ticked', async () => {
    await page.keyboard.press('x');
    await expect(page.getByLabel(/^Tick KEYS-0003/)).toBeChecked();
    await expect(page.getByRole('link', { name: /KEYS-/ })).toHaveCount(3);
    await page.getByLabel('Tick this page').check();
    await page.keyboard.press('Shift+D');
    await expect(dialog(page)).toContainText('This decides 3 grid prices.');
    expect(await violationsOf(page)).toEqual([]);
    await withdraw(analyst, (await grid.item('KEYS-0004')).typedId);
    await button(page, 'Deny 3 items').click();
    await expect(dialog(page).getByRole('listitem')).toHaveText([
      /KEYS-0004.*Not decided.*withdrawn/,
      /KEYS-0003.*Denied/,
      /KEYS-0005.*Denied/,
    ]);
    await button(page, 'Done').click();
    await expect(button(page, 'Approve 1 ticked')).toBeVisible();
  });
  expect(await statuses()).toEqual(['APPROVED', 'DENIED', 'DENIED', 'WITHDRAWN', 'DENIED']);
});

test('the inbox works with only the commands and fields of the manual', async ({ open }) => {
  const page = await open('manager');
  const step = { id: 'token', uniqueName: 'First', reason: 'Too costly', userName: 'Someone' };
  const common = { approvableTypedId: '13.Q', workflowStatus: 'SUBMITTED' };
  const steps = [{ ...step, executionStatus: 'PREEXECUTED' }];
  const workflow = { ...common, id: 'uuid', steps, currentStepId: 'token' };
  const approved = { ...workflow, workflowStatus: 'APPROVED', currentStepId: null };
  const answers = new Map<string, object>([
    ['workflowsmanager.fetch', { ...common, typedId: '1.W', label: 'P-13 (New Quote)' }],
    ['workflowsmanager.fetchdetails/1.W', { workflow }],
    ['workflowsmanager.approve/token', { workflow: approved }],
  ]);
  await page.route(/\/pricefx\/demo\/(workflow|pricedesk\.)/, (route) => {
    const answer = answers.get(new URL(route.request().url()).pathname.split('/demo/')[1] ?? '');
    const json = { response: answer ? { status: 0, data: [answer] } : { status: -1 } };
    return route.fulfill({ status: answer ? 200 : 404, json });
  });

  await page.goto('/approvals');
  await page.getByRole('link', { name: /P-13/ }).click();
  await expect(details(page)).toContainText('Too costly');
  await expect(button(page, 'Approve')).toBeEnabled();
  await expect(page.getByRole('tab', { name: 'Watching' })).toBeHidden();
  await expect(page.getByRole('link', { name: 'Delegation' })).toBeHidden();
  await page.getByLabel('Tick this page').check();
  await button(page, 'Approve 1 ticked').click();
  await button(page, 'Approve 1 item').click();
  await expect(dialog(page)).toContainText('1 approved.');
});

test('the submitter withdraws a price from the grid, where it is explained', async ({
  open,
  server,
}) => {
  const grid = await addPricedGrid(await server.clientOf('analyst'), { 'BACK-1': '10' });
  await grid.submit('BACK-1');
  const page = await open('analyst', grid.path);
  await cell(page, 'BACK-1', 'sku').getByText('BACK-1').click();
  await expect(page.getByLabel('Item details')).toContainText('Markup 40.0%');
  await button(page, 'Withdraw').click();
  await expect(cell(page, 'BACK-1', 'approvalState')).toHaveText('Open');
});

test("a dashboard's inputs are in its address, and Back restores them", async ({ open }) => {
  const page = await open('manager', '/dashboards/PriceChanges');
  const approved = page.getByRole('definition').first();
  await expect(page.locator('.highcharts-point').first()).toBeVisible();
  const inThirtyDays = await approved.innerText();

  await choose(page, 'Period', 'Last 90 days');
  await expect(page).toHaveURL(/Days=90/);
  await expect(approved).not.toHaveText(inThirtyDays);
  await page.goBack();
  await expect(approved).toHaveText(inThirtyDays);
});
