import { describe, expect, test } from 'vitest';
import * as api from '../index.ts';
import {
  failureOf,
  htmlPage,
  rawText,
  refusal,
  success,
  withHttpStatus,
} from '../testing/answers.ts';
import { signedIn } from '../testing/backend.ts';
import { editProduct, fetchProducts } from '../testing/products.ts';

const { commands, fetchOf } = api;

async function errorFor(answer: () => unknown) {
  const { backend, client } = await signedIn({ retries: 0 });
  backend.on('fetch/P', answer);
  return failureOf(fetchProducts(client));
}

describe('odd answers that mean success', () => {
  test('numbers keep every digit, and JSON in strings and epoch dates are read', async () => {
    const { backend, client } = await signedIn();
    backend.on('pricegridmanager.fetch/3', () =>
      rawText(`{"response":{"node":"n2","status":0,"data":[{
        "typedId":"71.PGI","sku":"0071","resultPrice":12345678901234567.89100,
        "activePrice":18,"priceChangePct":0E-13,"attribute2":6.25E10,
        "activePriceDate":1940664600000,"alerts":"{}","warnings":"{\\"Cost\\":[\\"No cost\\"]}"}]}}`),
    );
    const page = await client.call(commands.priceGrids.fetchItems, { params: { listId: 3 } });

    expect(page).toMatchObject({ startRow: 0, totalRows: null });
    expect(page.rows[0]).toMatchObject({
      version: 0,
      sku: '0071',
      label: null,
      resultPrice: api.Decimal.from('12345678901234567.89100'),
      activePrice: api.Decimal.from('18'),
      priceChangePct: api.Decimal.from('0.0000000000000'),
      activePriceDate: '2031-07-01T09:30:00',
      warnings: { Cost: ['No cost'] },
    });
    expect(api.stringifyJson(page.rows[0].attribute2)).toBe('62500000000');
  });

  test('flags, counts and the status may be strings', async () => {
    const { backend, client } = await signedIn();
    const row = {
      typedId: '2.PAM',
      fieldName: 'attribute1',
      requiredField: 'true',
      readOnly: 'false',
    };
    backend.on('fetch/PAM', () => success([row], { status: '0', totalRows: '1' }));

    expect(await client.call(fetchOf('PAM', api.attributeMetaSchema))).toMatchObject({
      totalRows: 1,
      rows: [{ requiredField: true, readOnly: false }],
    });
  });

  test('an update may answer with no row, and a mass edit with its count as text', async () => {
    const { backend, client } = await signedIn();
    backend.on('update/P', () => success(null));
    backend.on('massedit/P', () => success(['26']));
    const massEdit = { params: { type: 'P' }, body: { data: { fieldName: 'label' } } };

    expect(await editProduct(client, { label: 'Hose' })).toEqual({ row: null, oldRow: null });
    expect(await client.call(commands.data.massEdit, massEdit)).toBe(26);
  });

  test('status -8 is a success', async () => {
    const { backend, client } = await signedIn();
    backend.on('fetch/P', () => success([{ sku: 'A' }], { status: -8 }));
    expect((await fetchProducts(client)).rows).toEqual([{ sku: 'A' }]);
  });
});

describe('refusals', () => {
  test.each([
    [-1, api.CommandFailedError],
    [-4, api.ValidationError],
    [-5, api.LoginIncorrectError],
    [-6, api.TooManyLoginAttemptsError],
    [-7, api.LoginRequiredError],
    [-90, api.TransportError],
    [-100, api.ServerTimeoutError],
    [100, api.SyntaxFailureError],
    [101, api.LicenseError],
    [102, api.PriceListApprovalError],
    [103, api.PriceListCreateError],
    [104, api.CalculationError],
    [200, api.DataLoadError],
    [201, api.QueryError],
    [202, api.SchemaError],
    [203, api.AsyncContinuationError],
    [777, api.ApiError],
  ])('status %i under HTTP 200 has its own error', async (status, errorClass) => {
    const error = await errorFor(() => refusal(status, 'Not today'));
    expect(error.constructor).toBe(errorClass);
    expect(error).toMatchObject({
      name: errorClass.name,
      message: 'Not today',
      status,
      httpStatus: 200,
    });
  });

  test.each([
    ['403', withHttpStatus(403, refusal(-1)), api.ForbiddenError],
    ['404', withHttpStatus(404, refusal(-1)), api.UnknownCommandError],
    ['404 with a web page', htmlPage('Not found', 404), api.UnknownCommandError],
    ['409 with no body', new Response(null, { status: 409 }), api.ConflictError],
    ['413', withHttpStatus(413, refusal(-1)), api.CommandFailedError],
    ['500 with plain text', rawText('Out of memory', 500, 'text/plain'), api.TransportError],
    ['500 with other JSON', withHttpStatus(500, { message: 'Down' }), api.TransportError],
    ['500 with status 0', withHttpStatus(500, success()), api.ApiError],
    ['200 with a web page', htmlPage('Company sign-on', 200), api.HtmlPageError],
    ['502 with a web page', htmlPage('Bad gateway', 502), api.HtmlPageError],
    ['301', Response.redirect('https://prices.test/elsewhere', 301), api.TransportError],
  ])('HTTP %s', async (_name, response, errorClass) => {
    const error = await errorFor(() => response);
    expect(error.constructor).toBe(errorClass);
    expect(error.httpStatus).toBe(response.status);
  });

  test('a web page is named by its title', async () => {
    const { message } = await errorFor(() => htmlPage('Bad gateway', 502));
    expect(message).toBe('The server answered fetch with the web page "Bad gateway" (HTTP 502).');
  });

  test('a stale version is a conflict, and still a validation error', async () => {
    const error = await errorFor(() => refusal(-4, null, { version: { errorMessage: 'Stale' } }));
    expect(error).toBeInstanceOf(api.ConflictError);
    expect(error).toBeInstanceOf(api.ValidationError);
  });

  test('field errors are read in each spelling, and make the message when data has none', async () => {
    const errors = {
      sku: { errorMessage: 'Taken' },
      label: 'Too long',
      price: [{ errorMessage: 'Too low.' }, { errorMessage: 'No currency.' }],
      action: { errorMessage: null },
    };
    expect(await errorFor(() => refusal(-4, null, errors))).toMatchObject({
      message: 'sku: Taken; label: Too long; price: Too low. No currency.',
      fieldErrors: { sku: 'Taken', label: 'Too long', price: 'Too low. No currency.', action: '' },
    });
  });

  test('a syntax failure keeps the positions', async () => {
    const data = [{ message: 'Unknown name cst', startPosition: 4, endPosition: 7 }];
    const error = await errorFor(() => refusal(100, data));
    expect(error).toMatchObject({ message: 'Unknown name cst', data });
  });
});

describe('malformed answers', () => {
  test('a bad field is named with its command', async () => {
    const { backend, client } = await signedIn();
    const item = { typedId: '1.PGI', sku: 'A', resultPrice: 'n/a' };
    backend.on('pricegridmanager.fetch/3', () => success([item]));

    const call = client.call(commands.priceGrids.fetchItems, { params: { listId: 3 } });
    expect((await failureOf(call)).message).toBe(
      'The answer to pricegridmanager.fetch is malformed at response.data.0.resultPrice: Expected a number.',
    );
  });

  test.each([
    ['cut short', '{"response":{"status":0,"da', null],
    ['empty', '', null],
    ['without an envelope', '{"rows":[]}', 'response'],
    ['without a status', '{"response":{"data":[]}}', 'response.status'],
  ])('a body that is %s', async (_name, text, field) => {
    const error = await errorFor(() => rawText(text));
    expect(error).toBeInstanceOf(api.MalformedResponseError);
    expect(error).toMatchObject({ command: 'fetch', field });
  });
});
