import { describe, expect, it } from 'vitest';
import {
  allOf,
  commands,
  ConflictError,
  ForbiddenError,
  idOf,
  where,
  type Client,
  type Criteria,
  type Json,
  type JsonObject,
} from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { valueOf } from '../outcomes.ts';
import {
  add,
  elementsOf,
  fetchRows,
  load,
  pluck,
  setExtensions,
  update,
} from '../testing/fixtures.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();
const { changeRequests: dcr, requestTypes, workflows } = commands;

const ASK_BOSS = "workflow.addApprovalStep('Boss').withApprovers('boss')";

function addType(client: Client, data: JsonObject) {
  return client.call(requestTypes.add, { body: { data } });
}

async function open(client: Client, dcrTypeName = 'Products', keyField = 'sku') {
  const request = await client.call(dcr.create, { body: { data: { dcrTypeName } } });
  const params = { requestId: idOf(request) };

  async function rows(body = {}, option?: 'changesOnly') {
    const query = { sortBy: [keyField], ...body };
    return (await client.call(dcr.fetchRows, { params: { ...params, option }, body: query })).rows;
  }
  const row = async (key: string | number) =>
    valueOf((await rows({ data: where.equals(keyField, key) }))[0]);
  const matching = (command: typeof dcr.revert, filterCriteria: Criteria) =>
    client.call(command, { params, body: { data: { filterCriteria } } });

  return {
    request,
    params,
    rows,
    row,
    changed: () => rows({}, 'changesOnly'),
    async set(key: string | number, values: JsonObject) {
      const oldValues = await row(key);
      const body = { data: { typedId: oldValues.typedId, ...values }, oldValues };
      return (await client.call(dcr.updateRow, { params, body })).row;
    },
    add: (data: JsonObject) => client.call(dcr.addRow, { params, body: { data } }),
    remove: (key: string | number) => matching(dcr.deleteRows, where.equals(keyField, key)),
    matching,
    load: (header: string[], data: Json[][]) =>
      client.call(dcr.load, { params, body: { data: { header, data } } }),
    massEdit: (data: JsonObject) => client.call(dcr.massEdit, { params, body: { data } }),
    submit: () => client.call(dcr.submit, { params }),
    conflicts: () => client.call(dcr.conflicts, { params }),
    changes: () => client.call(dcr.changes, { params }),
    header: async () => (await client.call(dcr.list, { params: { id: params.requestId } })).rows[0],
  };
}

async function latest(client: Client, { typedId }: { typedId: string }) {
  return valueOf(
    (await client.call(workflows.latestOf, { params: { approvable: typedId } })) ?? undefined,
  );
}

async function decide(client: Client, request: { typedId: string }, command = workflows.approve) {
  const stepId = (await latest(client, request)).currentStepId ?? '';
  return client.call(command, { params: { stepId } });
}

/** Three products, an author who may only read them, and an approver with no role at all. */
async function company(steps = ASK_BOSS) {
  const partition = await server.newPartition();
  const { admin, addUser } = partition;
  const cost = { fieldName: 'attribute1', label: 'Cost', fieldType: 1, formatType: 'MONEY' };
  await add(admin, 'PAM', cost);
  await load(
    admin,
    'P',
    ['sku', 'label', 'attribute1'],
    [
      ['A', 'Axle', 60],
      ['B', 'Bolt', 20],
      ['C', 'Cog', 30],
    ],
  );
  const readers = ['PB_PRODUCTS_RO', 'PB_PARAMETERS_RO', 'PB_MANUALPRICELISTS_RO'];
  const author = await addUser('author', ['DCR_USER', ...readers]);
  const boss = await addUser('boss', []);
  const data = { uniqueName: 'Changes', workflowType: 'dcr', elements: elementsOf({ steps }) };
  await admin.call(commands.workflowLogics.add, { body: { data } });
  const type = await addType(admin, { uniqueName: 'Products', sourceTypeCode: 'P' });
  const products = () => fetchRows(admin, 'P', undefined, ['sku']);
  const costs = async () =>
    (await products()).map((row) => `${toText(row.sku)}=${toText(row.attribute1)}`);
  return { ...partition, author, boss, type, products, costs };
}

describe('a sandbox', () => {
  it('blends changes with the stored rows, and leaves the table alone', async () => {
    const { author, costs } = await company();
    const box = await open(author);
    expect(pluck(await box.rows(), 'sku')).toEqual(['A', 'B', 'C']);

    await box.set('A', { attribute1: '5.10', label: null });
    await box.add({ sku: 'D', attribute1: 25 });
    await box.remove('B');

    const byCost = await box.rows({ sortBy: ['attribute1'] });
    expect(pluck(byCost, 'sku')).toEqual(['A', 'B', 'D', 'C']);
    expect(pluck(byCost, 'changeType')).toEqual(['CHANGED', 'DELETED', 'ADDED', '']);
    expect(byCost[0]).toMatchObject({
      label: null,
      storedValues: { attribute1: 60, label: 'Axle' },
    });
    expect(toText(byCost[0]?.attribute1)).toBe('5.10');
    expect(
      pluck(await box.rows({ data: where.compare('attribute1', 'greaterThan', 22) }), 'sku'),
    ).toEqual(['C', 'D']);
    expect(pluck(await box.rows({ startRow: 2, endRow: 3 }), 'sku')).toEqual(['C']);
    expect(pluck(await box.changed(), 'sku')).toEqual(['A', 'B', 'D']);
    expect(await box.header()).toMatchObject({ changedCount: 1, addedCount: 1, deletedCount: 1 });
    expect(await costs()).toEqual(['A=60', 'B=20', 'C=30']);
    expect(await (await open(author)).changed()).toEqual([]);
  });

  it('forgets a change that is typed back, reverted or deleted', async () => {
    const { author } = await company();
    const box = await open(author);
    await box.set('A', { attribute1: 1, label: 'Arm' });
    expect((await box.set('A', { attribute1: '60.00' }))?.storedValues).toEqual({ label: 'Axle' });
    expect(await box.set('A', { label: 'Axle' })).toMatchObject({ changeType: null, version: 3 });

    await box.add({ sku: 'D' });
    await box.remove('D');
    await box.remove('B');
    await expect(box.set('B', { label: 'x' })).rejects.toThrow('This request deletes the product');
    await expect(box.load(['sku'], [['B']])).rejects.toThrow('Row 1: This request deletes');
    const body = { data: { typedId: (await box.row('B')).typedId } };
    await author.call(dcr.delete, { params: box.params, body });
    await expect(author.call(dcr.delete, { params: box.params, body })).rejects.toThrow(
      'does not change',
    );
    await box.set('C', { label: 'Cam' });
    expect(await box.matching(dcr.revert, allOf())).toBe(1);

    expect(await box.changed()).toEqual([]);
    await expect(box.submit()).rejects.toThrow('changes nothing');
  });

  it("holds the table's rules on every way in", async () => {
    const { admin, author } = await company();
    const pricelistId = idOf(
      await add(admin, 'MPL', { uniqueName: 'Net', validAfter: '2020-01-01' }),
    );
    await admin.call(commands.manualLists.addItems, {
      params: { listId: pricelistId },
      body: { data: { sku: 'A', resultPrice: 10 } },
    });
    await addType(admin, { uniqueName: 'Net', sourceTypeCode: 'MPLI', sourceTable: pricelistId });
    const box = await open(author, 'Net');

    for (const attempt of [
      () => box.set('A', { resultPrice: -1 }),
      () => box.add({ sku: 'B', resultPrice: -1 }),
      () =>
        box.load(
          ['sku', 'resultPrice'],
          [
            ['B', 5],
            ['A', -1],
          ],
        ),
      () => box.massEdit({ fieldName: 'resultPrice', massEditOperator: '-', fieldValue: 11 }),
    ]) {
      await expect(attempt()).rejects.toThrow('Price cannot be negative.');
    }
    await expect(box.add({ sku: 'A' })).rejects.toThrow('already exists');
    await expect(box.set('A', { sku: 'B' })).rejects.toThrow('SKU cannot be changed');
    await expect(box.load(['sku'], [['B'], ['Z']])).rejects.toThrow('Row 2: There is no product');
    expect(await box.changed()).toEqual([]);

    await box.load(
      ['sku', 'resultPrice'],
      [
        ['B', 5],
        ['A', 10],
      ],
    );
    await box.load(['sku', 'resultPrice'], [['B', 6]]);
    expect(await box.changed()).toMatchObject([{ sku: 'B', label: 'Bolt', resultPrice: 6 }]);
  });

  it('mass edits exactly the rows that match as proposed', async () => {
    const { author } = await company();
    const box = await open(author);
    await box.set('A', { attribute1: '9.50' });
    await box.remove('B');
    const filterCriteria = where.compare('attribute1', 'lessThan', 25);
    const edit = {
      fieldName: 'attribute1',
      massEditOperator: '*',
      fieldValue: '0.85',
      precision: 2,
    };
    expect(await box.massEdit({ ...edit, filterCriteria })).toBe(1);
    expect(pluck(await box.rows(), 'attribute1')).toEqual(['8.08', '20', '30']);
  });

  it('refuses an edit from a view that another edit has outdated', async () => {
    const { admin, author } = await company();
    const box = await open(author);
    const oldValues = await box.row('A');
    await box.set('A', { attribute1: 62 });
    const body = { data: { typedId: oldValues.typedId, attribute1: 58 }, oldValues };
    await expect(admin.call(dcr.updateRow, { params: box.params, body })).rejects.toThrow(
      ConflictError,
    );
    expect((await box.row('A')).attribute1).toBe(62);
    expect((await (await open(author)).set('A', { attribute1: 58 }))?.attribute1).toBe(58);
  });

  it('refuses more rows than the limits, whole', async () => {
    const { admin, author } = await company();
    const skus = Array.from({ length: Limits.changeItems }, (_, index) => [`S${index}`]);
    await load(admin, 'P', ['sku'], skus);
    const box = await open(author);
    const tooMany = `at most ${Limits.changeItems} rows`;
    await expect(box.massEdit({ fieldName: 'label', fieldValue: 'x' })).rejects.toThrow(tooMany);
    await expect(
      box.matching(dcr.deleteRows, where.text('sku', 'startsWith', 'S1')),
    ).rejects.toThrow(tooMany);
    expect(await box.changed()).toEqual([]);
  });
});

describe('approving a request', () => {
  it('applies it as one, for an approver with no rights, and keeps before and after', async () => {
    const logic = `def names = dcr.items.collect { "\${it.changeType} \${it.label}" }.join(', ')
      ${ASK_BOSS}.withReasons("\${dcr.numberOfItems}: \${names}; \${dcr.largestChangePct}")`;
    const { admin, author, boss, costs, products } = await company(logic);
    const box = await open(author);
    await box.set('A', { attribute1: 45 });
    await box.remove('B');
    await box.add({ sku: 'D', attribute1: 25 });
    expect(await box.submit()).toMatchObject({ workflowStatus: 'SUBMITTED' });

    const workflow = await latest(boss, box.request);
    expect(workflow.steps[0]?.reason).toBe(
      '3: CHANGED A · Axle, DELETED B · Bolt, ADDED D; -0.250000',
    );
    expect(pluck(workflow.keyFigures, 'result')).toEqual([
      'Products',
      '1',
      '1',
      '1',
      '-0.250000',
      'Cost of A · Axle',
    ]);
    expect(await costs()).toEqual(['A=60', 'B=20', 'C=30']);
    const itself = { params: box.params, body: { data: { typedId: box.request.typedId } } };
    await expect(box.set('C', { label: 'x' })).rejects.toThrow('waiting for approval');
    await expect(author.call(dcr.delete, itself)).rejects.toThrow('waiting for approval');
    expect(await boss.call(dcr.changes, { params: box.params })).toHaveLength(3);
    await expect(boss.call(dcr.fetchRows, { params: box.params })).rejects.toThrow(ForbiddenError);

    await update(admin, 'P', valueOf((await products())[0]), { label: 'Arm' });
    await decide(boss, box.request);
    expect(await costs()).toEqual(['A=45', 'C=30', 'D=25']);
    expect((await products())[0]).toMatchObject({
      label: 'Arm',
      lastUpdateBy: box.request.createdBy,
    });
    expect(await box.header()).toMatchObject({ approvalState: 'APPROVED', numberOfItems: 3 });
    await expect(box.add({ sku: 'E' })).rejects.toThrow('has been applied');

    await update(admin, 'P', valueOf((await products())[0]), { attribute1: 99 });
    expect(pluck(await box.rows(), 'attribute1')).toEqual(['45', '20', '30', '25']);
    expect(await box.changes()).toMatchObject([
      { kind: 'changed', figures: [{ label: 'Cost', before: 60, after: 45, formatType: 'MONEY' }] },
      { kind: 'added', label: 'D' },
      { kind: 'removed', label: 'B · Bolt' },
    ]);
  });

  it('applies nothing once the table has moved, until the author resolves it', async () => {
    const { admin, author, boss, costs, products } = await company();
    const box = await open(author);
    await box.set('A', { attribute1: 58, label: 'Arm' });
    await box.set('B', { attribute1: 21 });
    await box.set('C', { attribute1: 31 });
    await box.add({ sku: 'D', attribute1: 1 });
    await box.submit();

    const [axle, bolt] = await products();
    await update(admin, 'P', valueOf(axle), { attribute1: 62 });
    await admin.call(commands.data.delete, {
      params: { type: 'P' },
      body: { data: valueOf(bolt) },
    });
    await add(admin, 'P', { sku: 'D', attribute1: 2 });
    const named = 'A · Arm was changed; B · Bolt was deleted; D now exists';
    await expect(decide(boss, box.request)).rejects.toThrow(named);
    expect(await costs()).toEqual(['A=62', 'C=30', 'D=2']);

    await decide(boss, box.request, workflows.deny);
    await expect(box.submit()).rejects.toThrow(named);
    const [changed, deleted, taken] = await box.conflicts();
    expect(changed?.cells).toMatchObject([{ label: 'Cost', before: 60, stored: 62, proposed: 58 }]);
    const resolve = (keep: 'proposed' | 'stored', ...conflicts: (typeof changed)[]) =>
      author.call(dcr.resolve, {
        params: box.params,
        body: { data: { keep, conflicts: conflicts.map(valueOf) } },
      });
    await expect(resolve('proposed', taken)).rejects.toThrow('Two rows cannot have one key');
    await expect(resolve('proposed', { ...valueOf(changed), storedVersion: 0 })).rejects.toThrow(
      'changed again',
    );
    await resolve('stored', changed, taken);
    await resolve('proposed', deleted);
    expect(await box.conflicts()).toEqual([]);

    await update(admin, 'P', valueOf((await products())[1]), { attribute1: 35 });
    await box.set('C', { attribute1: 32 });
    await resolve('proposed', ...(await box.conflicts()));
    expect((await box.row('C')).storedValues).toEqual({ attribute1: 35 });
    await box.submit();
    expect((await latest(boss, box.request)).changes?.parts).toMatchObject([
      { label: 'Key figures' },
      { label: 'A · Axle', figures: [{ after: 'Change Name' }, { before: 58, after: 62 }] },
      { label: 'B · Bolt', figures: [{ before: 'Change Cost', after: 'Add the row' }] },
      { label: 'C · Cog', figures: [{ before: 31, after: 32 }] },
      { label: 'D', kind: 'removed' },
    ]);
    await decide(boss, box.request);
    expect(await costs()).toEqual(['A=62', 'B=21', 'C=32', 'D=2']);
    expect(pluck(await products(), 'label')).toEqual(['Arm', 'Bolt', 'Cog', '']);
  });

  it('tries rules that span rows at submission, on the request as a whole', async () => {
    const { admin, author, boss } = await company();
    const data = { uniqueName: 'Breaks', type: 'RANGE', valueType: 'REAL' };
    const tableId = idOf(await admin.call(commands.lookupTables.add, { body: { data } }));
    await load(
      admin,
      'LTV',
      ['lookupTable', 'lowerBound', 'upperBound', 'value'],
      [
        [tableId, 1, 9, 0],
        [tableId, 10, 49, 3],
        [tableId, 50, null, 6],
      ],
    );
    await addType(admin, { uniqueName: 'Breaks', sourceTypeCode: 'LTV', sourceTable: tableId });
    const box = await open(author, 'Breaks', 'lowerBound');
    const bounds = async () =>
      pluck(await fetchRows(admin, 'LTV', undefined, ['lowerBound']), 'upperBound');

    await box.add({ lowerBound: 5, upperBound: 9, value: 1 });
    await expect(box.submit()).rejects.toThrow('overlaps');
    expect(await box.header()).toMatchObject({ workflowStatus: null });
    await box.set(1, { upperBound: 4 });
    await expect(box.set(50, { lowerBound: 10 })).rejects.toThrow('already exists');
    await box.remove(10);
    await box.set(50, { lowerBound: 10 });
    await expect(box.load(['lowerBound', 'value'], [[50, 7]])).rejects.toThrow('already exists');
    await box.submit();
    expect(await bounds()).toEqual(['9', '49', '']);
    await decide(boss, box.request);
    expect(await bounds()).toEqual(['4', '9', '']);
  });

  it('changes only the extension that its type names', async () => {
    const { admin, author, boss } = await company();
    const extension = { numberOfAttributes: 3, businessKey: ['sku', 'attribute1'] };
    await setExtensions(admin, { Costs: extension, Other: extension });
    await add(admin, 'PX', { name: 'Other', sku: 'A', attribute1: 'EU' });
    await add(admin, 'PX', { name: 'Costs', sku: 'B', attribute1: 'EU' });
    await addType(admin, { uniqueName: 'Costs', sourceTypeCode: 'PX', sourceTable: 'Costs' });
    const box = await open(author, 'Costs');
    await box.add({ sku: 'A', attribute1: 'EU', attribute2: 7 });
    await box.load(['sku', 'attribute1', 'attribute2'], [['B', 'EU', 8]]);
    expect(pluck(await box.rows(), 'changeType')).toEqual(['ADDED', 'CHANGED']);
    await box.submit();
    await decide(boss, box.request);
    const rows = await fetchRows(admin, 'PX', undefined, ['name', 'sku']);
    expect(pluck(rows, 'name')).toEqual(['Costs', 'Costs', 'Other']);
    expect(pluck(rows, 'attribute2')).toEqual(['7', '8', '']);
  });
});

describe('who may do what', () => {
  it('applies a request with no step only for an editor of the table, or where the type allows it', async () => {
    const { admin, author, type, costs } = await company(
      "workflow.addWatcherStep('Copy').withUserWatchers('boss')",
    );
    const own = await open(admin);
    await own.set('A', { attribute1: 1 });
    expect(await own.submit()).toMatchObject({ workflowStatus: 'NO_APPROVAL_REQUIRED' });

    const box = await open(author);
    await box.set('B', { attribute1: 2 });
    await expect(box.submit()).rejects.toThrow('Nobody is set to approve');
    expect(await costs()).toEqual(['A=1', 'B=20', 'C=30']);
    await admin.call(requestTypes.update, {
      body: { data: { typedId: type.typedId, appliesUnapproved: true } },
    });
    await box.submit();
    expect(await costs()).toEqual(['A=1', 'B=2', 'C=30']);
  });

  it('keeps a request to its author, and its values to those who may read the table', async () => {
    const { addUser, author, boss } = await company();
    const box = await open(author);
    const { params, request, row } = box;
    const colleague = await addUser('colleague', ['DCR_USER', 'PB_PRODUCTS']);
    const outsider = await addUser('outsider', ['DCR_ADMIN']);
    const stranger = (await server.newPartition()).admin;

    const body = { data: { typedId: (await row('A')).typedId, label: 'x' } };
    expect((await colleague.call(dcr.fetchRows, { params })).rows).toHaveLength(3);
    await expect(colleague.call(dcr.updateRow, { params, body })).rejects.toThrow(
      'Only its author',
    );
    for (const client of [outsider, boss, stranger]) {
      expect((await client.call(dcr.list, {})).rows).toEqual([]);
      await expect(client.call(dcr.changes, { params })).rejects.toThrow('no change request');
    }
    await box.set('A', { label: 'Arm' });
    await box.submit();
    expect((await latest(colleague, request)).workflowStatus).toBe('SUBMITTED');
    await expect(latest(outsider, request)).rejects.toThrow(ForbiddenError);
    await decide(author, request, workflows.withdraw);
    await expect(open(outsider)).rejects.toThrow(ForbiddenError);
    const loose = { uniqueName: 'Loose', sourceTypeCode: 'P', appliesUnapproved: true };
    await expect(addType(outsider, loose)).rejects.toThrow('PB_PRODUCTS');

    const rename = (values: JsonObject) =>
      author.call(dcr.rename, { body: { data: { typedId: request.typedId, ...values } } });
    expect((await rename({ label: 'Spring' })).row?.label).toBe('Spring');
    await expect(rename({ sourceTypeCode: 'C' })).rejects.toThrow('cannot be changed');
  });

  it('refuses a type with no such table or logic, and keeps one that is in use', async () => {
    const { admin, author, type } = await company();
    for (const [data, cause] of [
      [{ sourceTypeCode: 'F' }, 'is not one of'],
      [{ sourceTypeCode: 'PX' }, 'must say which table'],
      [{ sourceTypeCode: 'PX', sourceTable: 'Nope' }, 'no product extension'],
      [{ sourceTypeCode: 'C', workflowFormulaName: 'Nope' }, 'no active workflow logic'],
    ] as const) {
      await expect(addType(admin, { uniqueName: 'New', ...data })).rejects.toThrow(cause);
    }
    const { params, request } = await open(author);
    const removeType = () =>
      admin.call(requestTypes.delete, { body: { data: { typedId: type.typedId } } });
    await expect(removeType()).rejects.toThrow('has requests that are not applied');
    await author.call(dcr.delete, { params, body: { data: { typedId: request.typedId } } });
    await removeType();
    await expect(open(author)).rejects.toThrow('no change request type');
  });
});
