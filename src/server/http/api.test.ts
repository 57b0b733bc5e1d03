import { beforeAll, describe, expect, it } from 'vitest';
import { commands, Decimal, ValidationError } from '../../client/index.ts';
import { allCommands } from '../../protocol/commands/index.ts';
import { ContentType } from '../../protocol/http.ts';
import { Limits } from '../../protocol/limits.ts';
import { encodeLzf } from '../../protocol/lzf.ts';
import { OBJECT_TYPES } from '../../protocol/object-types.ts';
import { add, fetchRows, load, pluck, update } from '../testing/fixtures.ts';
import { serverForTests } from '../testing/test-server.ts';

const server = serverForTests();
let headers: Record<string, string>;
const lzf = (text: string) => encodeLzf(new TextEncoder().encode(text));

beforeAll(async () => {
  headers = await server.headersOf('first');
});

describe('routing', () => {
  it('answers alive without a sign-in, for a partition that exists', async () => {
    expect((await server.send('first/alive', { method: 'GET' })).httpStatus).toBe(200);
    expect((await server.send('absent/alive', { method: 'GET' })).httpStatus).toBe(404);
  });

  it.each(['first/nosuchmanager.fetch', 'first/logout/extra', 'first/constructor', 'first'])(
    'answers 404 for %s',
    async (path) => {
      expect((await server.send(path, { headers })).httpStatus).toBe(404);
    },
  );

  it('lists the type codes for a bare fetch, and names an unknown one', async () => {
    expect((await server.send('first/fetch?dataLocale=en', { headers })).response.data).toContain(
      'PX',
    );
    expect((await server.send('first/fetch/NOPE', { headers })).response).toMatchObject({
      status: -1,
      data: 'There is no object type "NOPE".',
    });
  });
});

describe('every command', () => {
  it('refuses a caller who is not signed in, or is signed in to another partition', async () => {
    const { name } = await server.newPartition();
    for (const command of allCommands) {
      expect((await server.send(`first/${command.name}`)).httpStatus, command.name).toBe(401);
      expect(
        (await server.send(`${name}/${command.name}`, { headers })).httpStatus,
        command.name,
      ).toBe(401);
    }
  });

  it('refuses a user without its permission', async () => {
    const partition = await server.newPartition();
    await partition.addUser('nobody', []);
    const nobody = await server.headersOf(partition.name, 'nobody');
    for (const { name, access } of allCommands.filter((command) => command.access !== 'signedIn')) {
      const path = name + ({ type: '/P', owner: '/1.P' }[access.split('.')[0]] ?? '');
      expect(
        (await server.send(`${partition.name}/${path}`, { headers: nobody })).httpStatus,
        path,
      ).toBe(403);
    }
  });

  it('refuses every write to a user who may only read', async () => {
    const partition = await server.newPartition();
    await partition.addUser('reader', [
      'PB_PRODUCTS_RO',
      'PB_CUSTOMERS_RO',
      'PB_PARAMETERS_RO',
      'PB_PRICEGRIDS_RO',
      'PB_PRICELISTS_RO',
      'PB_MANUALPRICELISTS_RO',
    ]);
    const reader = await server.headersOf(partition.name, 'reader');
    const types = Object.entries(OBJECT_TYPES).flatMap(([type, { edit }]) => (edit ? [type] : []));
    const targets = { type: types.map((type) => `/${type}`), owner: ['/1.P', '/1.C'] };

    for (const { name, access, safeToRepeat } of allCommands) {
      if (safeToRepeat || access === 'signedIn') continue;
      // An approver may only read. What each action needs is tested with the grids.
      if (name === commands.priceGrids.massAction.name) continue;
      for (const target of targets[access.split('.')[0]] ?? ['']) {
        const reply = await server.send(`${partition.name}/${name}${target}`, { headers: reader });
        expect(reply.httpStatus, name + target).toBe(403);
      }
    }
  });

  it('lets a read-only role read its own type and nothing more', async () => {
    const reader = await (await server.newPartition()).addUser('reader', ['PB_PRODUCTS_RO']);
    expect(await fetchRows(reader, 'P')).toEqual([]);
    await expect(add(reader, 'P', { sku: 'A' })).rejects.toThrow('PB_PRODUCTS, ADMIN');
    await expect(fetchRows(reader, 'C')).rejects.toThrow('PB_CUSTOMERS');
  });

  it('keeps the generic writes away from types that have their own commands', async () => {
    for (const path of ['update/PGI', 'massedit/PGI', 'loaddata/PGI', 'delete/PG', 'update/F']) {
      expect((await server.send(`first/${path}`, { headers })).response.data).toContain(
        'their own commands',
      );
    }
  });
});

describe('partitions', () => {
  it.each([
    ['PCOMP', { sku: 'A', competitor: 'Rival' }],
    ['PXREF', { sku: 'A', otherSku: 'B' }],
    ['PDESC', { sku: 'A', description: 'Text' }],
    ['CDESC', { customerId: 'A', description: 'Text' }],
    ['PBOM', { sku: 'A' }],
    ['PBOME', { sku: 'A', rawMaterial: 'Iron', quantity: 1 }],
  ] as const)('keep their %s to themselves', async (type, data) => {
    const [one, two] = [await server.newPartition(), await server.newPartition()];
    const row = await add(one.admin, type, data);
    const body = { data: { typedId: row.typedId } };
    expect(await fetchRows(two.admin, type)).toEqual([]);
    expect(await two.admin.call(commands.products.billTree, { params: { sku: 'A' } })).toEqual([]);
    await expect(update(two.admin, type, row, {})).rejects.toThrow('There is no');
    await expect(two.admin.call(commands.data.delete, { params: { type }, body })).rejects.toThrow(
      'There is no',
    );
    expect((await add(two.admin, type, data)).id).not.toBe(row.id);
  });

  it('share nothing, even when an id is known', async () => {
    const [one, two] = [await server.newPartition(), await server.newPartition()];
    const product = await add(one.admin, 'P', { sku: 'SAME', label: 'One' });
    await add(two.admin, 'P', { sku: 'SAME', label: 'Two' });
    await load(two.admin, 'P', ['sku', 'label'], [['SAME', 'Loaded']]);
    await two.admin.call(commands.data.resetColumn, { params: { type: 'P', fieldName: 'label' } });

    await expect(update(two.admin, 'P', product, { label: 'Taken' })).rejects.toThrow(
      'There is no product',
    );
    expect(await fetchRows(two.admin, 'P', { id: product.id })).toEqual([]);
    expect(pluck(await fetchRows(one.admin, 'P'), 'label')).toEqual(['One']);
  });
});

describe('a batch', () => {
  it('gives each request its own result', async () => {
    const body = [
      { data: { sku: 'B1' } },
      { data: { sku: 'B1' } },
      'nonsense',
      { data: { sku: 'B2' } },
    ];
    const { json } = await server.send('first/add/P', { headers, body });
    expect(json.map(({ response }) => response.status)).toEqual([0, -4, -4, 0]);
  });

  it('carries two edits of one row from the client in order', async () => {
    const { admin } = await server.newPartition();
    const [row, other] = await Promise.all([
      add(admin, 'P', { sku: 'A' }),
      add(admin, 'P', { sku: 'B' }),
    ]);
    const results = await Promise.allSettled([
      update(admin, 'P', row, { label: 'First' }),
      update(admin, 'P', other, { nonsense: 1 }),
      update(admin, 'P', row, { label: 'Second' }),
    ]);
    expect(results).toMatchObject([
      { value: { row: { version: 1 } } },
      { reason: expect.any(ValidationError) },
      { value: { row: { version: 2, label: 'Second' } } },
    ]);
  });
});

describe('bodies', () => {
  it('takes LZF from the client and answers with gzip', async () => {
    const sent: (string | null)[] = [];
    const client = await server.signIn('first', 'admin', {
      fetch: (url, init) => {
        sent.push(new Headers(init?.headers).get('content-type'));
        return fetch(url, init);
      },
    });
    await load(
      client,
      'C',
      ['customerId', 'name'],
      Array.from({ length: 3000 }, (_, index) => [`C${index}`, `Größe ${index}`]),
    );
    expect(sent.at(-1)).toBe(ContentType.lzf);

    const reply = await server.send('first/fetch/C', {
      headers: { ...headers, 'Accept-Encoding': 'gzip' },
    });
    expect(reply.headers.get('content-encoding')).toBe('gzip');
    expect(reply.response.data[2999].name).toBe('Größe 2999');
  });

  it('keeps every digit of a number', async () => {
    const digits = '12345678901234567890.123456789012345678';
    const { text } = await server.send('first/add/P', {
      headers,
      body: { data: { sku: 'EXACT', attribute1: Decimal.from(digits) } },
    });
    expect(text).toContain(`"attribute1":${digits}`);
  });

  const asLzf = { 'Content-Type': ContentType.lzf };
  it.each([
    ['malformed JSON', '{"data":', {}, 400, 'not valid JSON'],
    ['bytes that are not UTF-8', new Uint8Array([0x22, 0xff, 0x22]), {}, 400, 'not valid UTF-8'],
    ['a number with a huge exponent', '{"data":1e999999999}', {}, 400, 'digits'],
    ['deep nesting', '['.repeat(100_000), {}, 400, 'nested more than 64'],
    [
      'a cut LZF stream',
      lzf('{"data":{}}'.repeat(50)).slice(0, -3),
      asLzf,
      400,
      'LZF stream is broken',
    ],
    ['plain JSON called LZF', '{"data":{}}', asLzf, 400, 'LZF stream is broken'],
    [
      'a small LZF stream that unpacks past the limit',
      lzf(' '.repeat(Limits.bodyBytes + 1)),
      asLzf,
      413,
      '32 MiB',
    ],
    ['a body past the limit', ' '.repeat(Limits.bodyBytes + 1), {}, 413, '32 MiB'],
    ['a batch past the limit', JSON.stringify(Array(1001).fill({})), {}, 413, 'at most 1000'],
  ])('refuses %s', async (_, body, more, httpStatus, cause) => {
    const reply = await server.send('first/fetch/P', { headers: { ...headers, ...more }, body });
    expect(reply).toMatchObject({
      httpStatus,
      response: { status: -1, data: expect.stringContaining(cause) },
    });
  });

  it('does not count brackets inside text as nesting', async () => {
    const label = `\\"${'['.repeat(200)}`;
    const { response } = await server.send('first/add/P', {
      headers,
      body: { data: { sku: 'BRACKETS', label } },
    });
    expect(response.data[0].label).toBe(label);
  });

  it.each([{ label: 'a\u0000b' }, { attribute1: 'a\u0000b' }, { attribute1: '\ud800' }])(
    'refuses text that cannot be stored: %j',
    async (data) => {
      const { response } = await server.send('first/add/P', {
        headers,
        body: { data: { sku: 'NUL', ...data } },
      });
      expect(response.status).toBe(-4);
    },
  );
});
