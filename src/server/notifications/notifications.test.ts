import { sql } from 'kysely';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { commands, fetchOf, idOf, type Client } from '../../client/index.ts';
import { today } from '../../protocol/dates.ts';
import { deliverySchema } from '../../protocol/shapes/events.ts';
import { addCostedProducts, addWorkflowLogic, load } from '../testing/fixtures.ts';
import { addGrid } from '../testing/lists.ts';
import { startMailReceiver } from '../testing/receivers.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';
import { mailDueNotifications } from './mail.ts';

const smtp = await startMailReceiver();
/** Empty until the server listens. */
let appUrl = '';
const outbox = {
  mail: smtp.settings,
  appUrl: () => appUrl,
  // What gathers is only mailed when a test lets its time run out.
  pace: { pollMs: 20, retrySeconds: [], gatherSeconds: 3600 },
};
const server = serverForTests({ ...outbox, outboxPace: outbox.pace });
const { workflows, notifications, events } = commands;
let partition: TestPartition;
let analyst: Client, manager: Client, deputy: Client;
let grid: Awaited<ReturnType<typeof addGrid>>;

const addressOf = (name: string) => `${name}@example.com`;

beforeAll(async () => {
  appUrl = server.url;
  partition = await server.newPartition();
  analyst = await partition.addUser('analyst', ['PB_PRICEGRIDS']);
  manager = await partition.addUser('manager', []);
  deputy = await partition.addUser('deputy', []);
  await sql`update users set email = login_name || '@example.com'`.execute(server.db);
  await addCostedProducts(partition.admin, { A: '1000.25' });
  await addWorkflowLogic(
    partition.admin,
    `workflow.addWatcherStep('Finance').withEmailWatcher('${addressOf('finance')}')
     workflow.addApprovalStep('Manager').withApprovers('manager').withReasons('Over <1,000>')`,
  );
});
beforeEach(async () => {
  for (const table of [
    'notifications',
    'deliveries',
    'event_targets',
    'workflow_delegations',
  ] as const) {
    await server.db.deleteFrom(table).execute();
  }
  smtp.reset();
  grid = await addGrid(analyst);
});
afterAll(() => smtp.close());

function stopGathering() {
  return sql`update notifications set gathers_until = now() where gathers_until is not null`.execute(
    server.db,
  );
}

/** Lets every notification be mailed, and answers with all that a person has got. */
async function mailsTo(name: string) {
  await stopGathering();
  const outstanding = sql`select from notifications where gathers_until is not null
    union all select from deliveries where next_try_at is not null and target_id is null`;
  await expect
    .poll(async () => (await outstanding.execute(server.db)).rows, {
      timeout: 20_000,
      interval: 20,
    })
    .toEqual([]);
  return smtp.mailsTo(addressOf(name));
}

async function subjectsTo(name: string) {
  const mails = await mailsTo(name);
  return mails.map(({ headers }) => headers.find((line) => line.startsWith('Subject: '))?.slice(9));
}

async function bellOf(client: Client) {
  const { unreadCount, latest } = await client.call(notifications.fetch);
  return [unreadCount, ...latest.map(({ headline, subject }) => `${headline}: ${subject}`)];
}

async function act(client: Client, action: 'approve' | 'deny' | 'withdraw', actionComment = '') {
  const approvable = (await grid.item('A')).typedId;
  const workflow = await analyst.call(workflows.latestOf, { params: { approvable } });
  const params = { stepId: workflow?.currentStepId ?? '' };
  return client.call(workflows[action], { params, body: { data: { actionComment } } });
}

describe('notifications', () => {
  it('reach approvers and delegates at a step, and watchers and the submitter at the end', async () => {
    const data = { targetUser: 'deputy', startDate: today(), endDate: today() };
    await manager.call(commands.delegations.add, { body: { data } });
    await grid.edit('A', { comment: '<script>Steel</script>' });
    await grid.submit('A');
    expect(await bellOf(manager)).toEqual([1, 'To approve: A']);
    expect(await bellOf(analyst)).toEqual([0]);

    const [mail] = await mailsTo('deputy');
    expect(mail?.text).toContain('analyst submitted this in Grid. You stand in for manager.');
    expect(mail?.text).toMatch(/Proposed price: 2.000.50\sEUR[^]+Why:\n- Over <1,000>/);
    expect(mail?.html).toContain('&lt;script&gt;Steel');
    expect(mail?.html).not.toContain('<script>');

    await act(deputy, 'deny', 'Too steep');
    expect(await bellOf(analyst)).toEqual([1, 'Denied by deputy: A']);
    expect(await bellOf(manager)).toEqual([0, 'To approve: A']);
    expect((await mailsTo('analyst'))[0]?.text).toContain('Comment:\n- Too steep');
    expect(await subjectsTo('finance')).toEqual(['For your information: A', 'Denied by deputy: A']);
    expect((await mailsTo('finance')).map(({ text }) => text).join()).not.toContain('http');
  });

  it("tell of a colleague's to-do, and are marked as read only by their owner", async () => {
    const assignedTo = idOf(await manager.call(commands.session.login));
    for (const client of [analyst, deputy, manager]) {
      await client.call(commands.todos.add, {
        body: { data: { description: 'Call', assignedTo } },
      });
    }
    expect(await bellOf(manager)).toEqual([
      2,
      'To-do from deputy: Call',
      'To-do from analyst: Call',
    ]);

    const ids = (await manager.call(notifications.fetch)).latest.slice(1).map(({ id }) => id);
    const markRead = (client: Client, data: { ids?: number[] }) =>
      client.call(notifications.markRead, { body: { data } });
    await markRead(analyst, { ids });
    expect((await bellOf(manager))[0]).toBe(2);
    await markRead(manager, { ids });
    expect((await bellOf(manager))[0]).toBe(1);
    await markRead(manager, {});
    expect((await bellOf(manager))[0]).toBe(0);
  });

  it('go along with a WORKFLOW_MESSAGE for each thing that happens', async () => {
    const target = { label: 'Audit', channel: 'EMAIL', address: addressOf('audit') };
    const data = { ...target, eventTypes: ['WORKFLOW_MESSAGE'] };
    await partition.admin.call(events.saveTarget, { body: { data } });
    await grid.submit('A');
    await act(manager, 'approve', 'Fine');

    const received = () =>
      smtp.mailsTo(target.address).flatMap(({ text }) => JSON.parse(text).data);
    await expect.poll(received, { timeout: 20_000 }).toMatchObject([
      { messageType: 'SUBMITTED', approvableUniqueName: 'A', causedBy: 'analyst' },
      { messageType: 'WATCHER_NOTIFIED', step: { uniqueName: 'Finance' } },
      { messageType: 'APPROVAL_REQUIRED', recipients: ['manager'] },
      { messageType: 'APPROVED', comment: 'Fine', causedBy: 'manager' },
    ]);
  });
});

describe('a direct-action link', () => {
  async function submitForLink(action = 'approve') {
    await grid.submit('A');
    const mail = (await mailsTo('manager')).at(-1);
    return new RegExp(`http\\S+/${action}/\\S+`).exec(mail?.text ?? '')?.[0] ?? 'no link';
  }

  async function open(url: string, comment?: string) {
    const form = comment !== undefined && {
      method: 'POST',
      body: new URLSearchParams({ comment }),
    };
    const reply = await fetch(url, form || {});
    const html = await reply.text();
    return { status: reply.status, html, heading: /<h1.*?>(.*?)<\/h1>/s.exec(html)?.[1] };
  }

  const statusOfA = async () => (await grid.item('A')).workflowStatus;

  it('changes nothing when it is opened, and decides once when it is confirmed', async () => {
    const link = await submitForLink();
    const { headers } = await fetch(link, { method: 'HEAD' });
    expect(headers.get('cache-control')).toBe('no-store');
    expect(headers.get('referrer-policy')).toBe('no-referrer');
    const page = await open(link);
    expect(page).toMatchObject({ status: 200, heading: 'Approve A?' });
    expect(page.html).toContain('Over &lt;1,000&gt;');
    expect(await statusOfA()).toBe('SUBMITTED');

    const both = await Promise.all([open(link, 'Fine'), open(link, 'Fine')]);
    expect(new Set(both.map(({ heading }) => heading))).toEqual(
      new Set(['Approved', 'This link has been used']),
    );
    expect(await statusOfA()).toBe('APPROVED');
    expect((await analyst.call(notifications.fetch)).latest).toMatchObject([
      { headline: 'Approved by manager', remark: 'Fine' },
    ]);
    expect((await open(link.replace('/approve/', '/deny/'), '')).status).toBe(410);
  });

  it('stays good, with the comment kept, when the decision is refused', async () => {
    const link = await submitForLink('deny');
    const refused = await open(link, `<${'x'.repeat(4000)}`);
    expect(refused.status).toBe(422);
    expect(refused.html).toContain('&lt;xxx');
    expect((await open(link, 'a\0b')).html).toContain('NUL character');
    expect((await open(link, 'No')).heading).toBe('Denied');
    expect(await statusOfA()).toBe('DENIED');
  });

  it('cannot approve what was withdrawn and submitted again at another price', async () => {
    const old = await submitForLink();
    await act(analyst, 'withdraw');
    await grid.edit('A', { manualResultPrice: 1500 });
    expect(await submitForLink()).not.toBe(old);

    const outdated = await open(old, '');
    expect(outdated).toMatchObject({ status: 410, heading: 'This link is out of date' });
    expect(await statusOfA()).toBe('SUBMITTED');
  });

  it('expires, and is not valid when it is cut short or names another partition', async () => {
    const link = await submitForLink();
    const wrong = [
      link.slice(0, -1),
      link.replace(/\/[^/]+$/, ''),
      link.replace('/approve/', '/withdraw/'),
      link.replace(partition.name, 'first'),
    ];
    for (const url of wrong) expect((await open(url, '')).heading).toBe('This link is not valid');

    await sql`update action_links set expires_at = expires_at - interval '7 days'`.execute(
      server.db,
    );
    expect((await open(link, '')).heading).toBe('This link has expired');
    expect(await statusOfA()).toBe('SUBMITTED');
  });

  it('is stored nowhere, even when a mail server quotes it', async () => {
    const token = (await submitForLink()).split('/').at(-1);
    smtp.refused.add(addressOf('manager'));
    const { admin } = partition;
    await admin.call(events.sendAgain, { body: { data: { filterCriteria: {} } } });
    await mailsTo('manager');

    const { rows } = await admin.call(fetchOf('DLV', deliverySchema));
    const failed = rows.find(({ state }) => state === 'FAILED');
    expect(failed?.lastOutcome).toMatch(/Suspect link \S+\/approve\/…$/);
    for (const table of ['action_links', 'deliveries', 'delivery_attempts', 'notifications']) {
      const stored = await sql`select t::text from ${sql.table(table)} as t`.execute(server.db);
      expect(JSON.stringify(stored.rows)).not.toContain(token);
    }
  });
});

// Last, since its products would be in every later grid.
describe('a submission that takes several transactions', () => {
  it('tells each person once', async () => {
    const products = Array.from({ length: 500 }, (_, index) => [`P${index}`, 1]);
    await load(partition.admin, 'P', ['sku', 'attribute1'], products);
    const { params, calculated } = await addGrid(analyst);
    await calculated();
    const body = { data: { action: 'SUBMIT', filterCriteria: {} } } as const;
    await analyst.call(commands.priceGrids.massAction, { params, body });
    await calculated();

    // While the job runs, nothing is mailed, even if its chunks are far apart.
    const ofJob = sql`where target = ${`${params.listId}.PG`} and type = 'MASSACTION'`;
    await sql`update jobs set status = 'PROCESSING' ${ofJob}`.execute(server.db);
    await stopGathering();
    await mailDueNotifications({ db: server.db, outbox });
    expect((await partition.admin.call(fetchOf('DLV', deliverySchema))).rows).toEqual([]);
    await sql`update jobs set status = 'FINISHED' ${ofJob}`.execute(server.db);

    expect(await subjectsTo('manager')).toEqual(['To approve: 501 items of Grid']);
    expect(await subjectsTo('finance')).toEqual(['For your information: 501 items of Grid']);
    expect(await bellOf(manager)).toEqual([1, 'To approve: 501 items of Grid']);
    expect((await mailsTo('manager'))[0]?.text).not.toContain('directaction');
  });
});
