import { sql } from 'kysely';
import { beforeAll, describe, expect, it } from 'vitest';
import { commands, ConflictError, ForbiddenError } from '../../client/index.ts';
import { daysAfter, today } from '../../protocol/dates.ts';
import { addLogic, fetchRows, pluck } from '../testing/fixtures.ts';
import {
  folder,
  inputsOf,
  line,
  quotesOf,
  resultOf,
  setUpQuoting,
  withValue,
} from '../testing/quotes.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();

const workflow = `
  def total = quote.outputs.find { it.resultName == 'Total' }.result
  if (total > 5000) workflow.addApprovalStep('Manager').withApprovers('manager').withReasons("Above 5,000: \${total}")
  if (total > 25000) workflow.addApprovalStep('Director').withApprovers('director')`;

const SMALL = { inputs: inputsOf({ Customer: 'C-1' }), lineItems: [line('A', { Quantity: 2 })] };
const pumps = (Quantity, Discount = 0) => ({ lineItems: [line('B', { Quantity, Discount })] });

let partition, type, sales, manager, director, quotes;
beforeAll(async () => {
  partition = await server.newPartition();
  type = await setUpQuoting(partition.admin, { workflow });
  sales = await partition.addUser('sales', ['PRICESHOP']);
  manager = await partition.addUser('manager', ['PRICESHOP_RO']);
  director = await partition.addUser('director', ['PRICESHOP_RO']);
  quotes = quotesOf(sales);
});

function workflowOf(quote) {
  return sales.call(commands.workflows.latestOf, { params: { approvable: quote.typedId } });
}

async function decide(client, command, quote) {
  const { currentStepId: stepId } = await workflowOf(quote);
  return client.call(commands.workflows[command], { params: { stepId } });
}

async function statusOf(quote) {
  const { quoteStatus, workflowStatus } = await quotes.fetch(quote);
  return `${quoteStatus} ${workflowStatus}`;
}

async function recordsOf(quote) {
  return fetchRows(sales, 'PR', { sourceId: quote.uniqueName }, ['id']);
}

describe('saving', () => {
  it('numbers the quotes of each partition, and finds one by its name', async () => {
    const saved = await quotes.save({ ...SMALL, label: 'Spares' });
    const elsewhere = await quotesOf((await server.newPartition()).admin).save({});
    expect([saved.uniqueName, elsewhere.uniqueName]).toEqual(['P-1', 'P-1']);
    const found = await sales.call(commands.quotes.fetch, { params: { quote: saved.uniqueName } });
    expect(found).toMatchObject({ label: 'Spares', customerName: 'Sample Works', currency: 'EUR' });
    expect([found.createdByName, found.numberOfLines]).toEqual(['sales', 1]);
  });

  it('stores moved, changed and deleted lines', async () => {
    const saved = await quotes.save({ lineItems: [line('A'), line('B'), line('C')] });
    const [a, , c] = withValue(saved, 0, 'Quantity', 2).lineItems;
    const { lineItems } = await quotes.fetch(await quotes.save({ ...saved, lineItems: [c, a] }));
    expect(lineItems.map((each) => [each.sku, resultOf(each, 'Total')])).toEqual([
      ['C', '9.50'],
      ['A', '40.00'],
    ]);
  });

  it('lets one of two people who save at once through, and tells the other', async () => {
    const saved = await quotes.save(SMALL);
    const outcomes = await Promise.allSettled([
      quotes.save(withValue(saved, 0, 'Quantity', 3)),
      quotesOf(partition.admin).save(withValue(saved, 0, 'Quantity', 4)),
    ]);
    const [stored] = outcomes.filter(({ status }) => status === 'fulfilled');
    const refused = outcomes.filter(({ status }) => status === 'rejected');
    expect(refused.map(({ reason }) => reason)).toEqual([expect.any(ConflictError)]);
    expect((await quotes.fetch(saved)).total).toEqual(stored.value.total);
  });

  it('still reports the conflict after the stale quote was priced again', async () => {
    const opened = await quotes.save(SMALL);
    await quotes.save({ ...opened, label: 'Changed meanwhile' });
    await expect(quotes.submit(await quotes.price(opened))).rejects.toThrow(ConflictError);
  });

  it('is for those with the role, in their own partition', async () => {
    const saved = await quotes.save(SMALL);
    await expect(quotesOf(manager).save(saved)).rejects.toThrow(ForbiddenError);
    const stranger = quotesOf((await server.newPartition()).admin);
    await expect(stranger.fetch(saved)).rejects.toThrow('There is no quote');
    await expect(stranger.save(saved)).rejects.toThrow('There is no quote');
    expect(await stranger.list()).toEqual([]);
  });

  it('deletes a draft and no offer, and keeps a type that is in use', async () => {
    const remove = ({ typedId }) =>
      sales.call(commands.quotes.delete, { body: { data: { typedId } } });
    const draft = await quotes.save(SMALL);
    await remove(draft);
    await expect(quotes.fetch(draft)).rejects.toThrow('There is no quote');
    await expect(remove(await quotes.submit(SMALL))).rejects.toThrow('no longer a draft');
    const body = { data: { typedId: type.typedId } };
    const deletion = partition.admin.call(commands.data.delete, { params: { type: 'QT' }, body });
    await expect(deletion).rejects.toThrow('cannot be deleted or renamed');
  });
});

describe('submitting', () => {
  it.each([
    ['Add at least one line.', { lineItems: [folder('Empty')] }],
    ['A: The price is under the floor of 1.00.', { lineItems: [line('A', { Discount: '0.99' })] }],
    ['There is no product "GONE".', { lineItems: [line('GONE')] }],
    ['There is no customer "C-9".', { ...SMALL, inputs: inputsOf({ Customer: 'C-9' }) }],
    ['expires before it begins', { ...SMALL, expiryDate: daysAfter(today(), -1) }],
  ])('stores nothing when it is refused with: %s', async (message, quote) => {
    const before = await quotes.list();
    await expect(quotes.submit(quote)).rejects.toThrow(message);
    expect(await quotes.list()).toEqual(before);
  });

  it('shows who will approve and why, from the quote as the server prices it', async () => {
    const cheap = await quotes.price(pumps(1));
    expect((await quotes.preview(cheap)).steps).toEqual([]);
    const { steps } = await quotes.preview(withValue(cheap, 0, 'Quantity', 100));
    expect(steps).toMatchObject([{ userNames: ['manager'], reason: 'Above 5,000: 22800.00' }]);
  });

  it('is pending after the manager, and an offer after the director', async () => {
    const quote = await quotes.submit(pumps(150));
    await expect(quotes.save(quote)).rejects.toThrow('waits for approval');
    await decide(manager, 'approve', quote);
    expect(await statusOf(quote)).toBe('DRAFT SUBMITTED');
    await decide(director, 'approve', quote);
    expect(await statusOf(quote)).toBe('OFFER APPROVED');
    expect(await quotes.fetch(quote)).toMatchObject({
      approvedByName: 'director',
      deniedByName: null,
    });
  });

  it('refuses an approval of 8% off once the quote was resubmitted at 25%', async () => {
    const quote = await quotes.submit(pumps(100, '0.08'));
    const { currentStepId: stepId } = await workflowOf(quote);
    await decide(sales, 'withdraw', quote);
    await quotes.submit(withValue(await quotes.fetch(quote), 0, 'Discount', '0.25'));

    await expect(manager.call(commands.workflows.approve, { params: { stepId } })).rejects.toThrow(
      'no longer waits',
    );
    expect(await statusOf(quote)).toBe('DRAFT SUBMITTED');
    expect(String((await workflowOf(quote)).keyFigures[0].result)).toBe('17100.00');
  });

  it('is refused when the workflow logic that the type names is gone', async () => {
    const { admin } = await server.newPartition();
    const data = { ...(await setUpQuoting(admin)), workflowFormulaName: 'Gone' };
    await admin.call(commands.data.update, { params: { type: 'QT' }, body: { data } });
    await expect(quotesOf(admin).submit(SMALL)).rejects.toThrow('no active workflow logic "Gone"');
  });
});

describe('an offer', () => {
  it('becomes a deal once, with a price record for each line', async () => {
    const lineItems = [folder('F', { Quantity: 10 }), line('A', {}, { parentId: 'F' }), line('C')];
    const offer = await quotes.submit({ ...SMALL, lineItems });
    const outcomes = await Promise.allSettled([quotes.convert(offer), quotes.convert(offer)]);
    expect(outcomes.map(({ status }) => status).toSorted()).toEqual(['fulfilled', 'rejected']);

    const records = await recordsOf(offer);
    expect([pluck(records, 'quantity'), pluck(records, 'price')]).toEqual([
      ['10', '1'],
      ['19.00', '9.50'],
    ]);
    expect(records[0]).toMatchObject({ customerId: 'C-1', currency: 'EUR', validAfter: today() });

    await quotes.revoke(offer);
    expect(pluck(await recordsOf(offer), 'status')).toEqual(['REVOKED', 'REVOKED']);
    expect((await quotes.undoRevoke(offer)).quoteStatus).toBe('DEAL');
    expect(pluck(await recordsOf(offer), 'status')).toEqual(['ACTIVE', 'ACTIVE']);
  });

  it('can be taken up on its last day and no later, and a draft never', async () => {
    await expect(quotes.convert(await quotes.save(SMALL))).rejects.toThrow('is not approved');
    expect(
      (await quotes.convert(await quotes.submit({ ...SMALL, expiryDate: today() }))).quoteStatus,
    ).toBe('DEAL');

    const offer = await quotes.submit(SMALL);
    await sql`update documents set expiry_date = ${daysAfter(today(), -1)}
      where unique_name = ${offer.uniqueName}`.execute(server.db);
    await expect(quotes.convert(offer)).rejects.toThrow('expired on');
  });

  it("is lost for one of its type's reasons, and can be reopened", async () => {
    const params = { quote: (await quotes.submit(SMALL)).uniqueName };
    const lose = (data) => sales.call(commands.quotes.markLost, { params, body: { data } });
    await expect(lose({ lostReason: 'Weather' })).rejects.toThrow('one of: Price, Timing');
    expect(await lose({ lostReason: 'Price', lostReasonComment: 'By 3%.' })).toMatchObject({
      quoteStatus: 'LOST',
      lostReasonComment: 'By 3%.',
    });
    const body = { data: { targetStatus: 'OFFER' } };
    expect(await sales.call(commands.quotes.changeStatus, { params, body })).toMatchObject({
      quoteStatus: 'OFFER',
      lostReason: null,
    });
  });

  it('is copied into a draft of its own that begins today', async () => {
    const offer = await quotes.submit({ ...SMALL, targetDate: daysAfter(today(), 3) });
    const copy = await quotes.copy(offer);
    expect(copy).toMatchObject({ quoteStatus: 'DRAFT', targetDate: today(), prevRev: null });
    expect([copy.total, copy.uniqueName === offer.uniqueName]).toEqual([offer.total, false]);
  });

  it('can be read by a logic', async () => {
    const offer = await quotes.submit(SMALL);
    const revision = await quotes.revise(offer);
    await addLogic(partition.admin, 'Reader', {
      Total: `
        def stored = api.getCalculableLineItemCollection('${offer.typedId}')
        api.getCalculableLineItemResult(api.getCalculableLineItem(stored, stored.lineItems[0].lineId), 'Total')`,
      Next: `api.findNextRevUNs('Q', '${offer.uniqueName}').values().flatten().join()`,
    });
    const results = await partition.admin.call(commands.logics.execute, {
      params: { logicName: 'Reader' },
    });
    expect(pluck(results, 'result')).toEqual(['40.00', revision.uniqueName]);
  });
});

describe('a revision', () => {
  it('replaces an offer only when it is approved, and only the last can be revised', async () => {
    const offer = await quotes.submit(SMALL);
    const second = await quotes.revise(offer);
    expect(second).toMatchObject({
      uniqueName: `${offer.uniqueName}-REV-2`,
      prevRev: offer.uniqueName,
    });
    await expect(quotes.revise(offer)).rejects.toThrow(second.uniqueName);
    await expect(quotes.revise(second)).rejects.toThrow('still a draft');
    expect(await statusOf(offer)).toBe('OFFER NO_APPROVAL_REQUIRED');

    await quotes.submit(await quotes.fetch(second));
    expect(await quotes.fetch(offer)).toMatchObject({
      quoteStatus: 'SUPERSEDED',
      supersededBy: second.uniqueName,
    });
    expect((await quotes.revise(second)).uniqueName).toBe(`${offer.uniqueName}-REV-3`);
  });

  it('replaces a deal and its price records when it becomes a deal itself', async () => {
    const deal = await quotes.convert(await quotes.submit(SMALL));
    const second = await quotes.submit(await quotes.fetch(await quotes.revise(deal)));
    expect(pluck(await recordsOf(deal), 'status')).toEqual(['ACTIVE']);
    await quotes.convert(second);
    expect(pluck([...(await recordsOf(deal)), ...(await recordsOf(second))], 'status')).toEqual([
      'SUPERSEDED',
      'ACTIVE',
    ]);
  });

  it('is never a deal beside an earlier one, whichever of them is restored', async () => {
    const first = await quotes.convert(await quotes.submit(SMALL));
    await quotes.revoke(first);
    const second = await quotes.convert(
      await quotes.submit(await quotes.fetch(await quotes.revise(first))),
    );
    await expect(quotes.undoRevoke(first)).rejects.toThrow('has taken the place of');

    await quotes.revoke(second);
    await quotes.undoRevoke(first);
    await quotes.undoRevoke(second);
    expect(pluck([...(await recordsOf(first)), ...(await recordsOf(second))], 'status')).toEqual([
      'SUPERSEDED',
      'ACTIVE',
    ]);
  });
});
