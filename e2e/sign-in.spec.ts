import type { BrowserContext, Request } from '@playwright/test';
import { runPricedesk } from '../src/cli/testing/process.ts';
import { addPricedGrid } from './support/data.ts';
import { button, cell, dialog, edit, saveState } from './support/screens.ts';
import { expect, signIn, test } from './support/test.ts';

const UNAUTHORIZED = { status: 401, json: { response: { status: -7, data: 'Sign in.' } } };

function isRenewal(request: Request) {
  return request.url().endsWith('/token/refresh');
}

/** Answers 401 to the access token in use, as the server does once it has expired. */
async function expireAccessToken(context: BrowserContext) {
  const request = await context.waitForEvent(
    'request',
    (sent) => 'authorization' in sent.headers(),
  );
  const { authorization } = request.headers();
  await context.route('**/pricefx/**', (route) =>
    route.request().headers().authorization === authorization && !isRenewal(route.request())
      ? route.fulfill(UNAUTHORIZED)
      : route.fallback(),
  );
}

test('a wrong password is named, and a link leads to its page afterwards', async ({
  page,
  server,
}) => {
  await page.goto(`${server.url}/customers`);
  await page.getByLabel('User name').fill('analyst');
  await page.getByRole('textbox', { name: 'Password' }).fill('wrong');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toHaveText('The user name or the password is wrong.');

  await signIn(page, 'analyst');
  await expect(page.getByRole('heading', { name: 'Customers' })).toBeVisible();
  await page.getByRole('button', { name: /^Account of/ }).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(page.getByLabel('User name')).toBeVisible();
});

test('each role is offered only its screens', async ({ open }) => {
  const page = await open('sales', '/price-grids');
  await expect(page.getByText('You do not have access to this')).toBeVisible();
  const links = page.getByRole('navigation', { name: 'Screens' }).getByRole('link');
  await expect(links).toHaveText([
    'Home',
    'Approvals',
    'Quotes',
    'Price records',
    'Products',
    'Customers',
    'Change requests',
  ]);
});

test('two tabs that are refused together renew once', async ({ open }) => {
  const first = await open('analyst');
  const context = first.context();
  const second = await context.newPage();
  let renewals = 0;
  context.on('request', (request) => {
    if (isRenewal(request)) renewals += 1;
  });
  await Promise.all([expireAccessToken(context), second.goto('/')]);
  await expect(second.getByRole('heading', { name: 'Prices to work on' })).toBeVisible();
  const tabs = [first, second];

  await Promise.all(tabs.map((tab) => tab.getByRole('link', { name: 'Products' }).click()));
  for (const tab of tabs) {
    await expect(tab.getByText(/^[\d,]+ products$/)).toBeVisible();
    await expect(dialog(tab)).toHaveCount(0);
  }
  expect(renewals).toBe(1);
});

test('an edit waits for a new sign-in and is then saved', async ({ open, admin }) => {
  const grid = await addPricedGrid(admin, { 'WAIT-1': '10' });
  const page = await open('analyst', grid.path);
  await expect(cell(page, 'WAIT-1', 'resultPrice')).toHaveText('14.00');
  for (const command of ['token/refresh', 'pricegridmanager.update/**']) {
    await page.route(`**/${command}`, (route) => route.fulfill(UNAUTHORIZED), { times: 1 });
  }

  await edit(page, 'WAIT-1', 'manualResultPrice', '15.50');
  await dialog(page, 'Sign in again').getByRole('textbox', { name: 'Password' }).fill('demo');
  await button(page, 'Sign in').click();
  await expect(saveState(page)).toHaveText('All changes saved');
  expect(await grid.manualPrice('WAIT-1')).toBe('15.50');
});

test('the app works in front of another server', async ({ page, server, admin }) => {
  const grid = await addPricedGrid(admin, { 'FRONT-1': '10' });
  const front = runPricedesk(['--upstream', server.url]);
  try {
    await page.goto((await front.ready).url + grid.path);
    await signIn(page, 'analyst');
    await page.reload();
    await edit(page, 'FRONT-1', 'manualResultPrice', '16');
    await expect.poll(() => grid.manualPrice('FRONT-1')).toBe('16');
  } finally {
    await front.stop();
  }
});
