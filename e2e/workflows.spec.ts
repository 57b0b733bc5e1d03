import { commands, idOf, type Client } from '../src/client/index.ts';
import { elementsOf } from '../src/server/testing/fixtures.ts';
import { addPricedGrid } from './support/data.ts';
import { button, choose, dialog, violationsOf } from './support/screens.ts';
import { expect, test } from './support/test.ts';

const { workflows, workflowLogics } = commands;

const STEPS = `
  def back = api.findPreviousWorkflowInfo(pricegriditem.typedId, 'DENIED')?.selectedStepOnDeny
  workflow.withSelectStepOnDeny(true)
  workflow.addApprovalStep('Manager').withApprovers('manager')
    .withAlreadySatisfied(back == 'Director' ? 'Approved before.' : null)
  workflow.addApprovalStep('Director').withApprovers('director')`;

/** It takes the place of the demo's logic for as long as `work` runs. */
async function withGridWorkflow(admin: Client, work: () => Promise<void>) {
  const data = {
    uniqueName: 'TwoSteps',
    workflowType: 'pricegriditem',
    validAfter: new Date().toISOString().slice(0, 10),
    elements: elementsOf({ STEPS }),
  };
  const logicId = idOf(await admin.call(workflowLogics.add, { body: { data } }));
  await work().finally(() => admin.call(workflowLogics.delete, { params: { logicId } }));
}

test('a delegate meets a resubmitted price, adds a watcher, and denies back to a step', async ({
  open,
  admin,
  server,
}) => {
  await withGridWorkflow(admin, async () => {
    const manager = await server.clientOf('manager');
    const grid = await addPricedGrid(admin, { 'STEPS-1': '10' });
    const approvable = (await grid.item('STEPS-1')).typedId;
    const latest = async () => (await admin.call(workflows.latestOf, { params: { approvable } }))!;
    const atStep = async () => ({ params: { stepId: (await latest()).currentStepId! } });
    async function sendToDirector(price: string) {
      await grid.setPrice('STEPS-1', price);
      await grid.submit('STEPS-1');
      await manager.call(workflows.approve, await atStep());
    }
    const inboxPath = async () => `/approvals?workflow=${parseInt((await latest()).typedId!)}`;

    const away = await open('director', '/delegations');
    await button(away, 'New delegation').click();
    await choose(away, 'Who stands in', 'Sample Sales');
    await button(away, 'Delegate').click();
    await expect(dialog(away)).toBeHidden();
    await expect(away.getByRole('region', { name: 'Who stands in for you' })).toContainText(
      'Active',
    );
    expect(await violationsOf(away)).toEqual([]);

    await sendToDirector('13');
    const page = await open('sales', await inboxPath());
    await expect(page.getByText('You decide for Sample Director.')).toBeVisible();
    await admin.call(workflows.withdraw, await atStep());
    await sendToDirector('11');
    await button(page, 'Approve').click();
    await expect(page.getByText('Your decision was not recorded.')).toBeInViewport();
    await expect(page.getByRole('region', { name: 'New figures' })).toContainText('11.00 EUR');
    await page.getByRole('link', { name: 'Review the new submission' }).click();

    await button(page, 'Add a watcher').click();
    await choose(page, 'Watchers', 'Pricing managers');
    expect(await violationsOf(page)).toEqual([]);
    await button(page, 'Add watcher').click();
    await expect(page.getByText('Then informs Pricing managers')).toBeVisible();

    await button(page, 'Deny').click();
    await choose(page, 'Go back to', 'Director');
    await dialog(page).getByRole('button', { name: 'Deny' }).click();
    await expect(page.getByText('STEPS-1 was denied.')).toBeVisible();

    await grid.submit('STEPS-1');
    await button(away, /^Actions for/).click();
    await away.getByRole('menuitem', { name: 'End now' }).click();
    await button(away, 'End now').click();
    await expect(away.getByRole('region', { name: 'Ended' })).toBeVisible();
    await away.goto(await inboxPath());
    await expect(away.getByText('Already satisfied: Approved before.')).toBeVisible();
    await button(away, '2 earlier submissions').click();
    await expect(away.getByText('Denied by Sample Sales for Sample Director')).toBeVisible();
    expect(await violationsOf(away)).toEqual([]);
    await admin.call(workflows.withdraw, await atStep());
  });
});
