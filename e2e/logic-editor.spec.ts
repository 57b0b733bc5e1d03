import type { Page } from '@playwright/test';
import { commands, idOf } from '../src/client/index.ts';
import { addLogic, elementsOf, pluck } from '../src/server/testing/fixtures.ts';
import { button, dialog, saveState } from './support/screens.ts';
import { expect, test } from './support/test.ts';

function code(page: Page) {
  return page.getByRole('textbox', { name: /^Code of/ });
}

function element(page: Page, name: string | RegExp) {
  return page.getByRole('navigation', { name: 'Elements' }).getByRole('button', { name });
}

async function replaceCode(page: Page, text: string) {
  await code(page).press('Control+a');
  await page.keyboard.insertText(text);
}

test('a logic is written with completion, tried, mended and saved', async ({ open, admin }) => {
  const page = await open('admin', '/logics');
  await button(page, 'New logic').click();
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Bulk price');
  // The members arrive only after the typing, as on a slow line.
  let finishTyping = () => {};
  const typed = new Promise<void>((resolve) => (finishTyping = resolve));
  await page.route('**/pricedesk.bindingmembers*', (route) => typed.then(() => route.continue()));
  await button(page, 'Create logic').click();

  await button(page, 'Add an element').click();
  await dialog(page).getByLabel('Name').fill('Quantity');
  await page.keyboard.press('Enter');
  await expect(code(page)).toBeFocused();
  await page.keyboard.type('api.integerUserE');
  finishTyping();
  await page.getByRole('option', { name: /^integerUserEntry/ }).click();
  await page.keyboard.type("('Quantity')");
  await element(page, 'Quantity').press('Alt+ArrowUp');
  await page.keyboard.press('ArrowDown');
  await expect(page).toHaveURL(/element=Price/);

  await replaceCode(page, 'def total = 90\ntotal / (');
  await expect(element(page, 'Price has a syntax error')).toBeVisible();
  await replaceCode(page, 'def total = 90\ntotal / out.Quantity');
  await page.reload();
  await expect(code(page)).toContainText('total / out.Quantity');

  const testRun = page.getByRole('region', { name: 'Test run' });
  await testRun.getByLabel('Quantity').fill('0');
  await element(page, 'Quantity').click();
  await page.keyboard.press('Control+Enter');
  await button(page, 'Go to Price, line 2').click();
  await expect(page.locator('.cm-focused .cm-activeLine')).toHaveText('total / out.Quantity');
  await testRun.getByLabel('Quantity').fill('8');
  await page.keyboard.press('Control+Enter');
  await expect(testRun).toContainText('11.25');

  await page.keyboard.press('Control+s');
  await expect(saveState(page)).toHaveText('All changes saved');
  const request = { params: { logicName: 'BulkPrice' }, body: { data: { Quantity: 9 } } };
  const results = await admin.call(commands.logics.execute, request);
  expect(pluck(results, 'result')).toEqual(['9', '10']);
});

test("a draft is merged with a colleague's save", async ({ open, admin }) => {
  const unknown = { elementName: 'Tax', formulaExpression: '0', elementTimeout: 7 };
  const elements = [...elementsOf({ Base: '1', Fee: '1' }), unknown];
  const logic = await addLogic(admin, 'Shared', {}, { elements });
  const params = { logicId: idOf(logic) };
  const page = await open('admin', `/logics/${params.logicId}?element=Fee`);
  await replaceCode(page, '2');

  const theirs = [...elementsOf({ Base: '3', Fee: '3' }), unknown];
  await admin.call(commands.logics.update, {
    params,
    body: { data: { ...logic, elements: theirs } },
  });
  await button(page, 'Save').click();
  await expect(dialog(page)).toContainText('Their changes to Base are taken over.');
  await page.getByRole('radio', { name: 'Keep mine' }).check();
  await button(page, 'Merge into my draft').click();
  await button(page, 'Save').click();
  await expect(saveState(page)).toHaveText('All changes saved');
  expect((await admin.call(commands.logics.fetch, { params })).elements).toMatchObject([
    { formulaExpression: '3' },
    { formulaExpression: '2' },
    unknown,
  ]);
});

test("a workflow logic's draft shows its steps for an item", async ({ open }) => {
  const page = await open('admin', '/logics');
  await page.getByRole('link', { name: /Price approval/ }).click();
  await replaceCode(page, "workflow.addApprovalStep('Second look').withApprovers('director')");
  for (const label of ['Price grid', 'Item']) {
    await page.getByRole('combobox', { name: label }).click();
    await page.getByRole('listbox', { name: label }).getByRole('option').first().click();
  }
  await button(page, 'Run').click();
  await expect(page.getByRole('list', { name: 'Approval steps' })).toContainText(
    'Goes to Sample Director',
  );
});
