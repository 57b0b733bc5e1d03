import type { Page } from '@playwright/test';
import { Decimal } from '../src/client/index.ts';
import { button, choose, dialog, download, violationsOf } from './support/screens.ts';
import { expect, test } from './support/test.ts';

function heading(page: Page, name: string) {
  return page.getByRole('heading', { name, exact: true });
}

function point(page: Page, name: RegExp) {
  return page.locator('[aria-busy=false]').getByRole('img', { name }).first();
}

test('a manager finds a leak, drills to its invoices and saves the chart', async ({ open }) => {
  const page = await open('manager', '/explorer');
  const trail = page.getByRole('navigation', { name: 'Drilled into' });

  await test.step('it opens on a chart, and says what a kind still needs', async () => {
    await expect(point(page, /Motors, Revenue €/)).toBeVisible();
    expect(await violationsOf(page)).toEqual([]);
    await button(page, 'Remove Product group').click();
    await expect(page.getByText('A bar chart needs a dimension to group by.')).toBeVisible();
    await expect(button(page, 'Save to dashboard')).toBeDisabled();
    await page.goBack();
  });

  await test.step('a step of the waterfall is broken down, by the keyboard', async () => {
    await page.getByRole('radio', { name: 'Waterfall' }).click();
    await expect(point(page, /Special discount, Amount/)).toBeVisible();
    await page.getByRole('button', { name: /^Table and export/ }).focus();
    for (const key of ['Tab', 'ArrowRight', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
    await expect(page.getByRole('menuitem', { name: 'Show the rows' })).toBeFocused();
    await page.getByRole('menuitem', { name: 'Break down by Region' }).press('Enter');
    await point(page, /Americas, Special discount/).click();
    await page.getByRole('menuitem', { name: 'Break down by Product group' }).click();
    await page.reload();
    await expect(trail).toHaveText('AllSpecial discountRegion: Americas');
  });

  await test.step('the rows behind a figure add up to it', async () => {
    await page.getByRole('radio', { name: 'Table' }).click();
    const motors = page.getByRole('row', { name: /^Motors/ });
    const figure = await motors.getByRole('cell').last().innerText();
    await motors.click();
    await page.getByRole('menuitem', { name: 'Show the rows' }).click();
    await expect(page.getByRole('definition')).toHaveText(figure);
    await expect(page.locator('.ag-row').first()).toContainText('INV-');
    expect(await violationsOf(page)).toEqual([]);

    await button(page, 'Export').click();
    await dialog(page).getByRole('radio', { name: 'CSV' }).click();
    const file = await download(page, button(page, /^Export \d+ rows$/));
    const lines = file.toString().trim().split(/\r?\n/).slice(1);
    const sum = lines.reduce(
      (total, line) => total.plus(Decimal.from(line.split(',')[2])),
      Decimal.ZERO,
    );
    expect(sum.round(2).toString()).toBe(figure.replace(/[€,]/g, ''));
    await button(page, 'Back').click();
    await trail.getByRole('link', { name: 'Special discount' }).click();
    await expect(heading(page, 'Special discount by Region')).toBeVisible();
  });

  await test.step('a missing rate is named, with a way out', async () => {
    await page.goto(`${page.url()}&currency=NOK`);
    await expect(
      page.getByRole('alert').filter({ hasText: /no exchange rate from \w+ to NOK/ }),
    ).toBeVisible();
    await button(page, 'Show in EUR').click();
  });

  await test.step('a filtered chart is the same on a dashboard, and leads back', async () => {
    await button(page, 'Filter').click();
    await choose(page, 'Field', 'Product group');
    await button(page, 'Values').click();
    await page.getByRole('checkbox', { name: 'Motors' }).check();
    await button(page, 'Apply').click();
    await expect(button(page, 'Product group is Motors')).toBeVisible();
    const spoken = await point(page, /Americas/).getAttribute('aria-label');

    await button(page, 'Save to dashboard').click();
    await dialog(page).getByLabel('Title').fill("Motors' $discounts");
    await choose(page, 'Dashboard', 'A new dashboard');
    await dialog(page).getByLabel('Name of the new dashboard').fill('Explored');
    await button(page, 'Add').click();
    await button(page, 'Explored').click();
    await expect(page.getByRole('img', { name: /Americas/ })).toHaveAttribute(
      'aria-label',
      spoken ?? '',
    );
    await page.getByRole('link', { name: "Open Motors' $discounts in explorer" }).click();
    await expect(button(page, 'Product group is Motors')).toBeVisible();
  });
});
