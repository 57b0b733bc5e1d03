import { commands, idOf } from '../src/client/index.ts';
import { add } from '../src/server/testing/fixtures.ts';
import { startWebhookReceiver } from '../src/server/testing/receivers.ts';
import { button, dialog, gridRow, violationsOf } from './support/screens.ts';
import { expect, PHONE, test } from './support/test.ts';

test('an admin adds a target, learns what the operator must do, and reads the log', async ({
  open,
  admin,
}) => {
  const receiver = await startWebhookReceiver();
  const page = await open('admin', '/events', { reducedMotion: 'reduce' });
  await expect(page.getByRole('region', { name: 'Server' })).toContainText('PRICEDESK_SMTP_URL');

  await button(page, 'New target').click();
  await page.getByLabel('Name', { exact: true }).fill('ERP');
  await page.getByLabel('URL').fill(`http://${receiver.host}/prices`);
  await page.getByLabel('Manual list changed').check();
  await expect(dialog(page)).toContainText(`--allow-host ${receiver.host}`);
  await button(page, 'Add').click();
  await button(page, 'Send a test').click();
  await expect(page.getByText('The test did not arrive. Webhooks may not call')).toBeVisible();
  expect(await violationsOf(page)).toEqual([]);
  expect(receiver.callsTo('/prices')).toEqual([]);
  receiver.close();

  await button(page, 'More actions for ERP').click();
  await page.getByRole('menuitem', { name: 'Pause' }).click();
  await expect(page.getByText('Paused')).toBeVisible();
  const list = await add(admin, 'MPL', { uniqueName: 'Told', validAfter: '2031-01-01' });
  await page.getByRole('link', { name: /given up/ }).click();
  await expect(gridRow(page, 'Manual list changed')).toContainText('Waiting');

  await page.getByText(/^Given up \d/).click();
  await expect(gridRow(page, 'Manual list changed')).toHaveCount(0);
  await gridRow(page, 'Test').locator('[data-opens-row]').click();
  await expect(page.getByRole('table', { name: 'Attempts' })).toContainText('--allow-host');
  await expect(page.getByLabel('Payload')).toHaveValue(/"eventType": "TEST"/);
  expect(await violationsOf(page)).toEqual([]);
  await dialog(page).getByRole('button', { name: 'Send again' }).click();
  await expect(dialog(page)).toContainText('Waiting');

  const [target] = await admin.call(commands.events.fetchTargets);
  await admin.call(commands.events.deleteTarget, { body: { data: { typedId: target?.typedId } } });
  const body = { data: { typedId: list.typedId } };
  await admin.call(commands.data.delete, { params: { type: 'MPL' }, body });
});

test('the bell counts what is unread and leads to it, on a phone', async ({
  open,
  admin,
  server,
}) => {
  const director = await server.clientOf('director');
  await director.call(commands.notifications.markRead, { body: { data: {} } });
  const assignedTo = idOf(await director.call(commands.session.login));
  const todos = [];
  for (const description of ['Sign the <b>offer</b>', 'Ring the mill']) {
    todos.push(
      await admin.call(commands.todos.add, { body: { data: { description, assignedTo } } }),
    );
  }

  const page = await open('director', '/events', { ...PHONE, reducedMotion: 'reduce' });
  await expect(page.getByText('You do not have access to this')).toBeVisible();
  await button(page, 'Notifications, 2 unread').click();
  await button(page, 'Mark as read: Ring the mill').click();
  await expect(button(page, 'Notifications, 1 unread')).toBeVisible();
  expect(await violationsOf(page)).toEqual([]);
  await page.getByRole('link', { name: /To-do from admin.*Sign the <b>offer<\/b>/ }).click();
  await expect(page).toHaveURL('/');
  await expect(button(page, 'Notifications')).toHaveAttribute('aria-expanded', 'false');

  for (const todo of todos) {
    await admin.call(commands.todos.delete, { body: { data: { typedId: todo?.typedId } } });
  }
});
