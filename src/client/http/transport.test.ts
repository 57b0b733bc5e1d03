import { getEventListeners } from 'node:events';
import { describe, expect, test, vi } from 'vitest';
import {
  CancelledError,
  Decimal,
  HtmlPageError,
  InvalidCallError,
  NetworkError,
  TimeoutError,
  allOf,
  commands,
  criteriaFor,
  type PriceGridItem,
} from '../index.ts';
import { failureOf, gate, htmlPage, refusal, success } from '../testing/answers.ts';
import { BASE_URL, newClient, signedIn, useFakeClock } from '../testing/backend.ts';
import { editProduct, fetchProducts, serveProducts } from '../testing/products.ts';

describe('what is sent', () => {
  test('typed criteria and decimals go out exactly', async () => {
    const { backend, client } = await signedIn({ baseUrl: `${BASE_URL}/` });
    backend.on('pricegridmanager.fetch/3', () => success([]));
    const item = criteriaFor<PriceGridItem>();
    const data = allOf(
      item.compare('resultPrice', 'lessThan', Decimal.from('9007199254740993.10')),
    );

    await client.call(commands.priceGrids.fetchItems, { params: { listId: 3 }, body: { data } });
    const [{ text, headers }] = backend.sent('pricegridmanager.fetch/3');
    expect(text).toContain('"operator":"lessThan","value":9007199254740993.10}');
    expect(headers.get('Content-Type')).toBe('application/json');
  });

  test('a large body goes as LZF', async () => {
    const { backend, client } = await signedIn();
    backend.on('loaddata/P', ({ body }) => success([body.data.data.length]));
    const data = Array.from({ length: 5000 }, (_, index) => [`S-${index}`, 'Kugelhahn, groß']);
    const body = { data: { header: ['sku', 'label'], data } };

    expect(await client.call(commands.data.load, { params: { type: 'P' }, body })).toBe(5000);
    const [request] = backend.sent('loaddata/P');
    expect(request.headers.get('Content-Type')).toBe('application/x-lzfcompress');
    expect(request.bytes).toBeLessThan(request.text.length / 3);
    expect(request.body).toEqual(body);
  });

  test('text stays one path segment', async () => {
    const { backend, client } = await signedIn();
    backend.on('productmanager.fetch/..%2F1%2F2%22%20%C3%BC%3F%23%252e/PX', () => success([]));
    const params = { key: '../1/2" ü?#%2e', type: 'PX' } as const;
    expect((await client.call(commands.products.fetchExtension, { params })).rows).toEqual([]);
  });

  test.each([
    ['"." cannot be part', commands.settings.get, { params: { name: '.' } }],
    ['".." cannot be part', commands.settings.get, { params: { name: '..' } }],
    ['"" cannot be part', commands.settings.get, { params: { name: '' } }],
    ['"\\ud800" cannot be part', commands.settings.get, { params: { name: '\ud800' } }],
    ['bad listId', commands.priceGrids.calculate, {}],
    ['bad listId', commands.priceGrids.calculate, { params: { listId: NaN } }],
    ['needs type when id is given', commands.data.fetch, { params: { id: 4 } }],
    ['body.data.price', commands.priceGrids.create, { body: { data: { price: NaN } } }],
    ['body.data.days.0', commands.priceGrids.create, { body: { data: { days: [new Date()] } } }],
  ])('a call that cannot be sent says so: %s', async (message, command, options) => {
    const { backend, client } = await signedIn();
    backend.requests = [];
    const error = await failureOf(client.call(command, options));

    expect(error).toBeInstanceOf(InvalidCallError);
    expect(error.message).toContain(message);
    expect(backend.requests).toEqual([]);
  });

  test.each([{ baseUrl: 'prices.test' }, { batchSize: 0 }, { key: 'a\nb' }, { timeoutMs: NaN }])(
    'the option %o is refused by name',
    (options) => {
      expect(() => newClient(options)).toThrow(`Bad client options. ${Object.keys(options)[0]}:`);
    },
  );
});

describe('retries', () => {
  test('a read is repeated after a dropped connection and a gateway error', async () => {
    const { backend, client } = await signedIn();
    const answers = [Response.error(), htmlPage('Bad gateway', 502), success([{ sku: 'A' }])];
    backend.on('fetch/P', () => answers.shift());
    expect((await fetchProducts(client)).rows).toEqual([{ sku: 'A' }]);
  });

  test('retries are bounded', async () => {
    const { backend, client } = await signedIn({ retries: 3 });
    backend.on('fetch/P', () => Response.error());
    await expect(fetchProducts(client)).rejects.toThrow(NetworkError);
    expect(backend.sent('fetch/P')).toHaveLength(4);
  });

  test('writes, actions and refused reads are sent once', async () => {
    const { backend, client } = await signedIn();
    backend.on('update/P', () => Response.error());
    backend.on('pricegridmanager.calculate/3', () => htmlPage('Unavailable', 503));
    backend.on('fetch/P', () => refusal(-1, 'No such field'));
    backend.requests = [];

    await expect(editProduct(client, { price: 5 })).rejects.toThrow(NetworkError);
    const calculation = client.call(commands.priceGrids.calculate, { params: { listId: 3 } });
    await expect(calculation).rejects.toThrow(HtmlPageError);
    await expect(fetchProducts(client)).rejects.toThrow('No such field');
    expect(backend.requests).toHaveLength(3);
  });
});

describe('time-outs and cancellation', () => {
  test('a silent server times out, and is not asked again', async () => {
    useFakeClock();
    const { backend, client } = await signedIn();
    const answer = gate();
    backend.on('fetch/P', answer.pass);

    const failure = failureOf(fetchProducts(client, { timeoutMs: 500 }));
    await answer.reached;
    await vi.advanceTimersByTimeAsync(500);
    expect(await failure).toEqual(
      new TimeoutError('The server did not answer fetch within 500 ms.'),
    );
    expect(backend.sent('fetch/P')).toHaveLength(1);
  });

  test('a call can be cancelled before it is sent and while it is under way', async () => {
    const { backend, client } = await signedIn();
    const answer = gate();
    backend.on('fetch/P', answer.pass);
    await expect(fetchProducts(client, { signal: AbortSignal.abort() })).rejects.toThrow(
      CancelledError,
    );
    expect(backend.sent('fetch/P')).toEqual([]);

    const controller = new AbortController();
    const call = fetchProducts(client, { signal: controller.signal });
    await answer.reached;
    controller.abort();
    await expect(call).rejects.toThrow(CancelledError);
  });

  test('many calls may share a signal without piling up listeners', async () => {
    const { backend, client } = await signedIn();
    serveProducts(backend);
    const { signal } = new AbortController();
    const edits = Array.from({ length: 30 }, (_, id) => editProduct(client, { id }, { signal }));

    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    await Promise.all(edits);
  });

  test('closing cancels unsent calls and leaves no timer', async () => {
    useFakeClock();
    const { backend, client } = await signedIn();
    const failure = failureOf(editProduct(client, { price: 5 }));
    client.close();
    await vi.advanceTimersByTimeAsync(0);

    expect(await failure).toBeInstanceOf(CancelledError);
    expect(backend.sent('update/P')).toEqual([]);
    expect(vi.getTimerCount()).toBe(0);
  });
});
