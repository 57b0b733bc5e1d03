import { createHmac } from 'node:crypto';
import { sql } from 'kysely';
import { pino } from 'pino';
import { afterAll, afterEach, beforeEach, describe, expect, it } from 'vitest';
import {
  commands,
  fetchOf,
  idOf,
  SIMULATIONS,
  where,
  type Client,
  type JsonObject,
} from '../../client/index.ts';
import { deliverySchema, EVENT_TYPES, type EventType } from '../../protocol/shapes/events.ts';
import { claimNext, recordAttempt } from '../outbox/claim.ts';
import { startDispatcher } from '../outbox/dispatcher.ts';
import { deleteOldDeliveries } from '../outbox/log.ts';
import { valueOf } from '../outcomes.ts';
import { addFieldSet, manualList } from '../testing/field-sets.ts';
import { add, addCostedProducts, addLogic, fetchRows, load } from '../testing/fixtures.ts';
import { addGrid, addPriceList, listOf } from '../testing/lists.ts';
import { line, quotesOf, setUpQuoting } from '../testing/quotes.ts';
import { startMailReceiver, startWebhookReceiver } from '../testing/receivers.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';

const [hooks, smtp] = await Promise.all([startWebhookReceiver(), startMailReceiver()]);
const access = { allowedHosts: [hooks.host], mail: smtp.settings };
// The server's own dispatcher sleeps, so that each test can start and stop its own.
const server = serverForTests({
  ...access,
  outboxPace: { pollMs: 2 ** 30, retrySeconds: [], gatherSeconds: 0 },
});
const { events } = commands;
const stops: (() => Promise<void>)[] = [];
let partition: TestPartition;
let admin: Client;

beforeEach(async () => {
  partition = await server.newPartition();
  ({ admin } = partition);
});
afterEach(async () => {
  await Promise.all(stops.splice(0).map((stop) => stop()));
  await server.db.deleteFrom('deliveries').execute();
});
afterAll(() => [hooks, smtp].forEach((receiver) => receiver.close()));

function dispatch(retrySeconds = [0, 0]) {
  const outbox = {
    ...access,
    appUrl: () => server.url,
    pace: { pollMs: 15, retrySeconds, gatherSeconds: 0 },
  };
  const stop = startDispatcher({ db: server.db, outbox }, pino());
  stops.push(stop);
  return stop;
}

const saveTarget = (data: JsonObject) => admin.call(events.saveTarget, { body: { data } });

async function addHook(label: string, eventTypes: readonly EventType[], more: JsonObject = {}) {
  const path = `/${partition.name}/${label}`;
  const address = `http://${hooks.host}${path}`;
  const target = await saveTarget({ label, channel: 'WEBHOOK', address, eventTypes, ...more });
  return { target, path, calls: () => hooks.callsTo(path) };
}

const log = async () => (await admin.call(fetchOf('DLV', deliverySchema))).rows;
const states = () =>
  expect.poll(async () => (await log()).map(({ state }) => state), {
    timeout: 20_000,
    interval: 20,
  });
const detailsOf = (delivery?: { typedId: string }) =>
  admin.call(events.fetchDelivery, { params: { id: delivery?.typedId ?? '' } });
const addList = (uniqueName = 'Net') => add(admin, 'MPL', { uniqueName, validAfter: '2031-01-01' });

/** The events that were stored since the last call. */
async function taken() {
  const rows = await server.db.deleteFrom('deliveries').returning(['id', 'payload']).execute();
  return rows.sort((one, other) => one.id - other.id).map(({ payload }) => JSON.parse(payload));
}

/** As in "ITEM_UPDATE_PGI ADD A,B". */
async function told() {
  return (await taken()).map(({ eventType, operation, data }) => {
    const names = data.map((row: JsonObject) => row.sku ?? row.label ?? row.uniqueName).join();
    return [eventType, operation, names].filter(Boolean).join(' ');
  });
}

async function run(code: string) {
  const logicName = `Logic${Math.random()}`.replace('.', '');
  await addLogic(admin, logicName, { Done: `${code}; 1` });
  const [result] = await admin.call(commands.logics.execute, { params: { logicName } });
  return result?.warnings.join(' ');
}

describe('a webhook', () => {
  it("gets the manual's payload, signed, and the secret is never sent back", async () => {
    const { target, calls } = await addHook('erp', ['CHANGE_NOTIFICATION_MPL'], { secret: 'hush' });
    const list = await addList();
    dispatch();
    await states().toEqual(['DELIVERED']);

    const [delivery] = await log();
    const { headers, body } = calls()[0] ?? { headers: {}, body: '' };
    expect(JSON.parse(body)).toMatchObject({
      eventType: 'CHANGE_NOTIFICATION_MPL',
      operation: 'ADD',
      data: [{ typedId: list.typedId, uniqueName: 'Net', validAfter: '2031-01-01', version: 0 }],
    });
    const signed = `${delivery?.deliveryId}.${String(headers['x-pricedesk-timestamp'])}.${body}`;
    expect(headers).toMatchObject({
      'x-pricedesk-delivery': delivery?.deliveryId,
      'x-pricedesk-signature': `sha256=${createHmac('sha256', 'hush').update(signed).digest('hex')}`,
    });

    const bare = { headers: await server.headersOf(partition.name) };
    const renaming = { ...bare, body: { data: { typedId: target.typedId, label: 'ERP' } } };
    const saved = await server.send(`${partition.name}/${events.saveTarget.name}`, renaming);
    const listed = await server.send(`${partition.name}/${events.fetchTargets.name}`, bare);
    expect(listed.response.data).toMatchObject([{ label: 'ERP', hasSecret: true }]);
    expect(saved.text + listed.text).not.toContain('hush');
    expect(await saveTarget({ typedId: target.typedId, secret: null })).toMatchObject({
      hasSecret: false,
    });
  });

  it('is tried again under one id, given up, and can be sent again', async () => {
    const { path, calls } = await addHook('erp', ['CHANGE_NOTIFICATION_MPL']);
    hooks.answers.set(path, () => ({ status: 503, body: 'Down\r\nfor\0 repair' }));
    await addList();
    dispatch();
    await states().toEqual(['FAILED']);

    hooks.answers.delete(path);
    const filterCriteria = where.equals('state', 'FAILED');
    expect(await admin.call(events.sendAgain, { body: { data: { filterCriteria } } })).toBe(1);
    await states().toEqual(['DELIVERED']);
    const { attempts } = await detailsOf((await log())[0]);
    expect(attempts.map(({ outcome }) => outcome)).toEqual([
      ...Array(3).fill('HTTP 503 Service Unavailable: Down for repair'),
      'HTTP 200 OK',
    ]);
    expect(new Set(calls().map(({ headers }) => headers['x-pricedesk-delivery'])).size).toBe(1);
  });

  it('waits as long as the pace says before the next try', async () => {
    const { path } = await addHook('erp', ['CHANGE_NOTIFICATION_MPL']);
    hooks.answers.set(path, () => ({ status: 500 }));
    await addList();
    dispatch([3600]);
    await states().toEqual(['RETRYING']);
    const [delivery] = await log();
    const wait = Date.parse(`${delivery?.nextTryDate}Z`) - Date.now();
    expect(Math.round(wait / 600_000)).toBe(6);
  });

  it('follows no redirect, and reaches no host that the operator has not allowed', async () => {
    const test = (target: { typedId: string }) =>
      admin.call(events.testTarget, { params: { targetId: target.typedId } });
    const moved = await addHook('moved', ['CUSTOM']);
    hooks.answers.set(moved.path, () => ({ status: 307, headers: { location: '/elsewhere' } }));
    expect(await test(moved.target)).toMatchObject({
      state: 'FAILED',
      lastOutcome: 'HTTP 307 Temporary Redirect. Redirects are not followed.',
    });
    expect(hooks.callsTo('/elsewhere')).toEqual([]);

    const other = await startWebhookReceiver();
    const { target } = await addHook('other', ['CUSTOM'], { address: `http://${other.host}/` });
    expect((await test(target)).lastOutcome).toContain('--allow-host');
    expect(other.callsTo('/')).toEqual([]);
    other.close();
  });

  it.each([
    [{ address: 'ftp://example.com' }, 'must start with http'],
    [{ address: 'https://me:pw@example.com' }, 'cannot hold credentials'],
    [{ channel: 'EMAIL', address: 'a@example.com\r\nBcc: b@example.com' }, 'not one email address'],
    [{ eventTypes: [] }, 'Choose at least one'],
    [{ eventTypes: ['ITEM_APPROVED_RR'] }, 'Events: 0: Invalid option'],
  ])('is refused with %j', async (data, message) => {
    await expect(addHook('bad', ['CUSTOM'], data)).rejects.toThrow(message);
    expect(await admin.call(events.fetchTargets)).toEqual([]);
  });
});

describe('the outbox', () => {
  it('tells nothing of a change that is rolled back, or of another partition', async () => {
    await addHook('erp', EVENT_TYPES);
    await load(admin, 'P', ['sku'], [['A']]);
    const list = manualList(admin, await addList());
    await taken();
    // The products are added and reported first. Then the run of the field set is refused.
    const broken = await addFieldSet(admin, 'Gone', { comment: "'x'" }, { sourceTypeCode: 'MPLI' });
    await sql`update manual_lists set field_set_typed_id = ${`${idOf(broken.row) + 1}.CFS`}
      where id = ${list.params.listId}`.execute(server.db);
    const params = { ...list.params, option: 'recalculate' } as const;
    const body = { data: { filterCriteria: {} } };
    await expect(admin.call(commands.manualLists.addItems, { params, body })).rejects.toThrow(
      'no field set',
    );

    const stranger = (await server.newPartition()).admin;
    await add(stranger, 'MPL', { uniqueName: 'Theirs', validAfter: '2031-01-01' });
    expect(await told()).toEqual([]);
  });

  it('lets a receiver that hangs hold up nothing else, and hands its delivery back at a stop', async () => {
    const dead = await addHook('dead', ['CHANGE_NOTIFICATION_MPL']);
    await addHook('live', ['CHANGE_NOTIFICATION_MPL']);
    hooks.answers.set(dead.path, () => new Promise(() => {}));
    await addList('One');
    const stop = dispatch();
    await expect.poll(dead.calls).toHaveLength(1);
    await addList('Two');
    await states().toEqual(['WAITING', 'DELIVERED', 'WAITING', 'DELIVERED']);

    await stop();
    expect((await log())[0]).toMatchObject({ state: 'WAITING', tries: 0 });
    hooks.answers.delete(dead.path);
    dispatch();
    await states().toEqual(Array(4).fill('DELIVERED'));
  });

  it('sends what a process had claimed when it died, once the claim has run out', async () => {
    const { target, calls } = await addHook('erp', ['CHANGE_NOTIFICATION_MPL']);
    await addList();
    const lost = valueOf(await claimNext(server.db, idOf(target)));
    expect(await claimNext(server.db, idOf(target))).toBeUndefined();

    await sql`update deliveries set next_try_at = next_try_at - interval '2 minutes'`.execute(
      server.db,
    );
    dispatch();
    await states().toEqual(['DELIVERED']);
    // It had only stalled, and must not undo what the other has done.
    await recordAttempt(
      server.db,
      lost,
      { isDelivered: false, outcome: 'Late', milliseconds: 1 },
      [0],
    );
    expect(await log()).toMatchObject([{ state: 'DELIVERED', tries: 2 }]);
    expect(calls()).toHaveLength(1);
  });

  it('sends each delivery once, however many dispatchers there are', async () => {
    const { calls } = await addHook('erp', ['CUSTOM']);
    await run('for (i in 1..20) api.customEvent([number: i])');
    for (let count = 0; count < 3; count += 1) dispatch();
    await states().toEqual(Array(20).fill('DELIVERED'));
    expect(calls()).toHaveLength(20);
  });

  it("keeps a paused target's events until it is resumed, and prunes old ones", async () => {
    const { target } = await addHook('paused', ['CUSTOM'], { isPaused: true });
    await addHook('live', ['CUSTOM']);
    await run('api.customEvent(1)');
    dispatch();
    await states().toEqual(['WAITING', 'DELIVERED']);
    await saveTarget({ typedId: target.typedId, isPaused: false });
    await states().toEqual(['DELIVERED', 'DELIVERED']);

    await sql`update deliveries set updated_at = now() - interval '31 days'
      where target_id = ${idOf(target)}`.execute(server.db);
    await deleteOldDeliveries(server.db);
    expect(await log()).toMatchObject([{ recipient: 'live' }]);
  });
});

describe('events', () => {
  beforeEach(async () => {
    await addCostedProducts(admin, { A: '10', B: '20.25' });
    await addHook(
      'erp',
      EVENT_TYPES.filter((type) => type !== 'WORKFLOW_MESSAGE'),
    );
  });

  it('follow the items of a grid on every way in', async () => {
    const grid = await addGrid(admin);
    expect(await told()).toEqual(['ITEM_UPDATE_PGI ADD A,B', 'CALCULATION_COMPLETED_PG Grid']);
    await grid.edit('A', { manualResultPrice: 25 });
    await grid.edit('B', { comment: 'Checked' });
    await grid.massEdit({ fieldName: 'manualResultPrice', fieldValue: '30.10' });
    expect(await told()).toEqual(['A', 'B', 'A,B'].map((skus) => `ITEM_UPDATE_PGI UPDATE ${skus}`));

    await grid.submit('A');
    expect((await taken()).at(-1)).toMatchObject({
      eventType: 'ITEM_APPROVED_PGI',
      operation: null,
      data: [{ sku: 'A', activePrice: 30.1, approvalState: 'APPROVED' }],
    });
    await grid.reject('B');
    const body = { data: { typedId: (await grid.item('B')).typedId } };
    await admin.call(commands.priceGrids.delete, { params: grid.params, body });
    expect(await told()).toEqual(['ITEM_UPDATE_PGI UPDATE B', 'ITEM_UPDATE_PGI DELETE B']);
  });

  it('name the job of a calculation, and show its subject as ready', async () => {
    const list = await addPriceList(admin);
    await list.recalculate();
    const fieldSet = await addFieldSet(admin, 'Names', { label: "'Named'" });
    await fieldSet.run();
    await list.submit();

    const jobIds = (await fetchRows(admin, 'JST')).map(idOf).slice(-2);
    expect((await taken()).slice(-3)).toMatchObject([
      { eventType: 'CALCULATION_COMPLETED_PL', trackerId: jobIds[0], data: [{ status: 'READY' }] },
      { eventType: 'CALCULATION_COMPLETED_CFS', trackerId: jobIds[1], data: [{ status: 'READY' }] },
      {
        eventType: 'ITEM_APPROVED_PL',
        data: [{ typedId: list.typedId, approvalState: 'APPROVED' }],
      },
    ]);
  });

  it('follow manual prices through edits, loads, mass edits and their product', async () => {
    const list = manualList(admin, await addList());
    const { params } = list;
    await taken();
    await list.addItem({ sku: 'A' });
    const data = {
      header: ['sku', 'resultPrice'],
      data: [
        ['A', 1],
        ['B', 2],
      ],
    };
    await admin.call(commands.manualLists.load, { params, body: { data } });
    await list.edit('B', { resultPrice: 3 });
    const edit = { fieldName: 'resultPrice', massEditOperator: '+', fieldValue: 1 } as const;
    await admin.call(commands.manualLists.massEdit, { params, body: { data: edit } });
    await admin.call(commands.data.delete, { params: { type: 'P' }, body: { data: { sku: 'A' } } });

    expect(await told()).toEqual(
      ['ADD A', 'UPDATE A', 'ADD B', 'UPDATE B', 'UPDATE A,B', 'DELETE A'].flatMap((change) => [
        `ITEM_UPDATE_MPLI ${change}`,
        'CHANGE_NOTIFICATION_MPL ITEMCHANGE Net',
      ]),
    );
  });

  it('tell of a simulation, and of a change request that is applied', async () => {
    const base = await addPriceList(admin);
    const data = { label: 'What if', basePricelistId: base.params.listId };
    const simulation = await admin.call(commands.simulations.create, { body: { data } });
    await listOf(admin, SIMULATIONS, idOf(simulation)).recalculate();
    expect((await told()).at(-1)).toBe('CALCULATION_COMPLETED_SIM What if');

    const { changeRequests, requestTypes } = commands;
    const type = { uniqueName: 'Products', sourceTypeCode: 'P' };
    await admin.call(requestTypes.add, { body: { data: type } });
    const body = { data: { dcrTypeName: type.uniqueName } };
    const request = await admin.call(changeRequests.create, { body });
    const params = { requestId: idOf(request) };
    await admin.call(changeRequests.addRow, { params, body: { data: { sku: 'C' } } });
    await admin.call(changeRequests.submit, { params });
    expect(await taken()).toMatchObject([
      { eventType: 'ITEM_APPROVED_DCR', data: [{ typedId: request.typedId }] },
    ]);
  });

  it('come in chunks for a bulk change', async () => {
    await load(
      admin,
      'P',
      ['sku'],
      Array.from({ length: 448 }, (_, index) => [`P${index}`]),
    );
    await manualList(admin, await addList()).addItem({ filterCriteria: {} });
    const ofItems = (await taken()).filter(({ eventType }) => eventType === 'ITEM_UPDATE_MPLI');
    expect(ofItems.map(({ data }) => data.length)).toEqual([200, 200, 50]);
  });

  it('follow an assignment, also when it goes with its customer or its list', async () => {
    const { typedId } = await addList();
    await load(admin, 'C', ['customerId'], [['C1'], ['C2']]);
    for (const customerFieldValue of ['C1', 'C2']) {
      const customerGroup = { customerFieldName: 'customerId', customerFieldValue };
      const body = { data: { assignment: typedId, customerGroup } };
      await admin.call(commands.assignments.assign, { body });
    }
    const remove = (type: string, data: JsonObject) =>
      admin.call(commands.data.delete, { params: { type }, body: { data } });
    await remove('C', { customerId: 'C1' });
    await remove('MPL', { typedId });

    const changes = (await taken())
      .filter(({ eventType }) => eventType === 'CHANGE_NOTIFICATION_CA')
      .map(({ operation, data }) => `${operation} ${data[0].customerGroup.customerFieldValue}`);
    expect(changes).toEqual(['ADD C1', 'ADD C2', 'DELETE C1', 'DELETE C2']);
  });
});

it('a quote tells of its approval and of its price records', async () => {
  await setUpQuoting(admin);
  await addHook('erp', ['ITEM_APPROVED_Q', 'ITEM_UPDATE_PR']);
  const quotes = quotesOf(admin);
  const quote = await quotes.submit({ customerId: 'C-1', lineItems: [line('A')] });
  await quotes.convert(quote);
  await quotes.revoke(quote);
  expect(await taken()).toMatchObject([
    { eventType: 'ITEM_APPROVED_Q', data: [{ typedId: quote.typedId, quoteStatus: 'OFFER' }] },
    { eventType: 'ITEM_UPDATE_PR', operation: 'ADD', data: [{ sku: 'A', price: 20 }] },
    { eventType: 'ITEM_UPDATE_PR', operation: 'UPDATE', data: [{ status: 'REVOKED' }] },
  ]);
});

describe('a logic', () => {
  it('sends events, with or without empty values, also to an email target', async () => {
    const address = 'erp@example.com';
    await saveTarget({ label: 'Mail', channel: 'EMAIL', address, eventTypes: ['CUSTOM'] });
    await run(`api.customEvent([price: 1.10, note: null], 'Floor', 'UPDATE')
      api.customEvent([note: null], null, null, false)`);
    dispatch();
    await states().toEqual(['DELIVERED', 'DELIVERED']);
    expect(smtp.mailsTo(address).map(({ text }) => text)).toEqual([
      '{"eventType":"CUSTOM","customEventType":"Floor","operation":"UPDATE","data":[{"price":1.10}]}',
      '{"eventType":"CUSTOM","operation":null,"data":[{"note":null}]}',
    ]);
    expect(await run("api.customEvent(1, 'Floor', 'MOVE')")).toContain('one of ADD, UPDATE');
  });

  it('sends email whose text stays text', async () => {
    await run(
      String.raw`api.sendEmail('a@example.com', 'Costs\r\nBcc: b@example.com', '<b>Hi</b>')`,
    );
    dispatch();
    await states().toEqual(['DELIVERED']);
    const [mail] = smtp.mailsTo('a@example.com');
    expect(mail).toMatchObject({ to: ['a@example.com'], text: '<b>Hi</b>' });
    expect(mail?.headers).toContain('Subject: Costs Bcc: b@example.com');
    expect(mail?.html).toContain('&lt;b&gt;Hi&lt;/b&gt;');
    expect(await run("api.sendEmail('a@example.com, b@example.com', 'S', 'M')")).toContain(
      'is not one email address',
    );
  });

  it('sends nothing where it may not write', async () => {
    await addCostedProducts(admin, { A: '10' });
    await addHook('erp', ['CUSTOM']);
    await addLogic(admin, 'Loud', {
      Price: "api.customEvent(1); api.sendEmail('a@example.com', 'S', 'M'); 5",
    });
    const grid = await addGrid(admin, { defaultFormulaOverride: 'Loud' });
    expect(JSON.stringify((await grid.item('A')).warnings)).toContain('api.sendEmail was ignored');
    expect(await log()).toEqual([]);
  });
});
