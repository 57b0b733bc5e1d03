import { randomBytes } from 'node:crypto';
import { sql } from 'kysely';
import { beforeEach, expect, it, vi } from 'vitest';
import { commands, idOf, type Client } from '../../client/index.ts';
import { Limits } from '../../protocol/limits.ts';
import { add } from '../testing/fixtures.ts';
import { serverForTests, type TestPartition } from '../testing/test-server.ts';
import { deleteStaleSlots } from './slots.ts';

const server = serverForTests();
const { files, uploads } = commands;
let partition: TestPartition;
let admin: Client;
let owner: string;

beforeEach(async () => {
  partition = await server.newPartition();
  ({ admin } = partition);
  owner = (await add(admin, 'P', { sku: 'A' })).typedId;
});

async function attach(file = new File(['text'], 'note.txt'), client = admin) {
  const attachment = await client.upload(files.upload, { params: { owner }, file });
  return { ...attachment, fileId: idOf(attachment ?? { typedId: '' }) };
}

const listed = () => admin.call(files.list, { params: { owner } });

async function fetchRaw(path: string, init: RequestInit = {}, loginName = 'admin') {
  const headers = Object.assign(await server.headersOf(partition.name, loginName), init.headers);
  return fetch(`${server.url}/pricefx/${partition.name}/${path}`, { ...init, headers });
}

it('gives back the bytes that it was given, until the file is deleted', async () => {
  const bytes = randomBytes(1_500_000);
  const { fileId } = await attach(new File([bytes], 'Maße.pdf', { type: 'application/pdf' }));
  expect(await listed()).toMatchObject([
    {
      fileName: 'Maße.pdf',
      contentType: 'application/pdf',
      length: bytes.length,
      createdByName: 'admin',
    },
  ]);

  const params = { owner, fileId };
  const blob = await admin.download(files.download, { params });
  expect(bytes.equals(Buffer.from(await blob.arrayBuffer()))).toBe(true);
  await admin.call(files.delete, { params });
  await expect(admin.download(files.download, { params })).rejects.toThrow('There is no file');
});

it('sends a page as bytes to save, under a harmless name', async () => {
  const name = "../up/ä'; x=\u202Egpj.html";
  const { fileId } = await attach(new File(['<script></script>'], name, { type: 'text/html' }));
  const { headers } = await fetchRaw(`downloadmanager.download/${fileId}?output=file`);
  expect(Object.fromEntries(headers)).toMatchObject({
    'content-type': 'application/octet-stream',
    'x-content-type-options': 'nosniff',
    'content-disposition': `attachment; filename="___ x_gpj.html"; filename*=UTF-8''%C3%A4%27%3B%20x%3Dgpj.html`,
  });
});

it("guards a file by its owner's permission and partition", async () => {
  const { fileId } = await attach();
  const reader = await partition.addUser('reader', ['PB_PRODUCTS_RO']);
  const seller = await partition.addUser('seller', ['PB_CUSTOMERS']);
  const stranger = (await server.newPartition()).admin;
  const customer = (await add(seller, 'C', { customerId: 'C1' })).typedId;
  const byId = (client: Client) => client.download(files.downloadById, { params: { fileId } });

  expect(await (await byId(reader)).text()).toBe('text');
  await expect(attach(undefined, reader)).rejects.toThrow('PB_PRODUCTS');
  await expect(byId(seller)).rejects.toThrow('PB_PRODUCTS');
  await expect(
    seller.download(files.download, { params: { owner: customer, fileId } }),
  ).rejects.toThrow('There is no file');
  await expect(byId(stranger)).rejects.toThrow('There is no file');
  await expect(attach(undefined, stranger)).rejects.toThrow('There is no product');

  const takeAway = `downloadmanager.download/${fileId}?output=file&delete=true`;
  expect((await fetchRaw(takeAway, {}, 'reader')).status).toBe(403);
  expect(await (await fetchRaw(takeAway)).text()).toBe('text');
  expect(await listed()).toEqual([]);
});

it('lets a link with only the cookie download, but not delete', async () => {
  const { fileId } = await attach();
  const token = (await server.headersOf(partition.name))['X-PriceFx-jwt'];
  const headers = { Cookie: `X-PriceFx-jwt=${token}`, Origin: server.url };
  const link = `${server.url}/pricefx/${partition.name}/downloadmanager.download/${fileId}?output=file`;
  expect((await fetch(link, { headers })).status).toBe(200);
  expect((await fetch(`${link}&delete=true`, { headers })).status).toBe(403);
});

it('deletes the files of a deleted product', async () => {
  const { fileId } = await attach();
  await admin.call(commands.data.delete, { params: { type: 'P' }, body: { data: { sku: 'A' } } });
  await expect(admin.download(files.downloadById, { params: { fileId } })).rejects.toThrow(
    'There is no file',
  );
});

it.each([1, 5_000_000])('refuses a file that is %i bytes past the limit', async (excess) => {
  const file = new File([new Uint8Array(Limits.fileBytes + excess)], 'large.bin');
  await expect(attach(file)).rejects.toThrow('at most 20 MiB');
});

/** Sends all but the last bytes of a file, and waits until the server has read most of them. */
async function startSlowUpload(signal?: AbortSignal) {
  const params = { slotId: (await admin.call(uploads.newSlot)).id };
  const form = new FormData();
  form.append('file', new File([new Uint8Array(2_000_000)], 'slow.bin'));
  const whole = new Response(form);
  const bytes = new Uint8Array(await whole.arrayBuffer());
  const { readable, writable } = new TransformStream();
  const line = writable.getWriter();
  const headers = { 'Content-Type': whole.headers.get('content-type') ?? '' };
  const init = { method: 'POST', body: readable, duplex: 'half', headers, signal };
  const answer = fetchRaw(`bdmanager.upload/${owner}/${params.slotId}`, init);

  const progress = () => admin.call(uploads.progress, { params });
  await line.write(bytes.subarray(0, -100));
  await vi.waitFor(async () => {
    expect((await progress()).totalBytesRead).toBeGreaterThan(1_000_000);
  }, 20_000);
  const finish = () => line.write(bytes.subarray(-100)).then(() => line.close());
  return { params, answer, progress, finish };
}

it('stores nothing of an upload that is cancelled on its way', async () => {
  const { params, answer, finish } = await startSlowUpload();
  await admin.call(uploads.cancel, { params });
  finish().catch(() => null);

  expect(await (await answer).text()).toContain('The upload was cancelled');
  expect(await admin.call(uploads.deleteSlot, { params })).toMatchObject({ status: 'CANCELLED' });
  expect(await listed()).toEqual([]);
});

it('stores nothing when the connection drops', async () => {
  const controller = new AbortController();
  const { answer, progress } = await startSlowUpload(controller.signal);
  controller.abort();
  await expect(answer).rejects.toThrow('aborted');
  await vi.waitFor(async () => expect((await progress()).status).toBe('ERROR'), 20_000);
  expect(await listed()).toEqual([]);
});

it('lets a slot be used once, by its own user, within a day', async () => {
  const params = { slotId: (await admin.call(uploads.newSlot)).id };
  const colleague = await partition.addUser('colleague', ['PB_PRODUCTS']);
  await expect(colleague.call(uploads.cancel, { params })).rejects.toThrow(
    'There is no upload slot',
  );

  const send = async () =>
    (
      await fetchRaw(`bdmanager.upload/${owner}/${params.slotId}`, { method: 'POST', body: '{}' })
    ).text();
  expect(await send()).toContain('exactly one file');
  expect(await send()).toContain('was used or cancelled');
  await deleteStaleSlots(server.db);
  expect(await admin.call(uploads.progress, { params })).toMatchObject({ status: 'ERROR' });

  await sql`update upload_slots set updated_at = now() - interval '25 hours'`.execute(server.db);
  await deleteStaleSlots(server.db);
  await expect(admin.call(uploads.progress, { params })).rejects.toThrow('There is no upload slot');
});
