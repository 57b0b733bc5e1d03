import { expect, test, vi } from 'vitest';
import { CancelledError, commands, HtmlPageError, InvalidCallError } from './index.ts';
import { failureOf, gate, htmlPage, refusal, success } from './testing/answers.ts';
import { signedIn } from './testing/backend.ts';

const { files } = commands;
const UPLOAD = 'bdmanager.upload/7.P/153';
const DOWNLOAD = 'downloadmanager.download/2?output=file';
const toUpload = { params: { owner: '7.P' }, file: new File(['a;b'], 'list.csv') };
const toDownload = { params: { fileId: 2 } };

async function withSlots() {
  const { backend, client } = await signedIn();
  backend.on('uploadmanager.newuploadslot', () => success([{ id: '153' }]));
  backend.on('uploadmanager.deleteslot/153', () => success());
  backend.on('uploadmanager.uploadcancel/153', () => success());
  backend.on(UPLOAD, () => success([{ typedId: '2.BD', fileName: 'list.csv' }]));
  return { backend, client };
}

test('an upload is sent again after a renewal, and gives its slot back', async () => {
  const { backend, client } = await withSlots();
  backend.interceptNext(UPLOAD, (answer) => {
    backend.accounts.accessTokens.clear();
    return answer();
  });
  expect(await client.upload(files.upload, toUpload)).toMatchObject({ fileName: 'list.csv' });
  expect(backend.sent('token/refresh')).toHaveLength(1);
  expect(backend.sent(UPLOAD)[1].text).toMatch(/filename="list.csv".*\r\n\r\na;b\r\n/s);
  await vi.waitFor(() => expect(backend.sent('uploadmanager.deleteslot/153')).toHaveLength(1));
});

test('cancelling an upload tells the server', async () => {
  const { backend, client } = await withSlots();
  const answer = gate();
  backend.interceptNext(UPLOAD, (proceed) => answer.pass().then(proceed));
  const controller = new AbortController();
  const failure = failureOf(
    client.upload(files.upload, { ...toUpload, signal: controller.signal }),
  );
  await answer.reached;
  controller.abort();
  expect(await failure).toBeInstanceOf(CancelledError);
  await vi.waitFor(() => expect(backend.sent('uploadmanager.uploadcancel/153')).toHaveLength(1));
});

test('a download is renewed too, and an attached JSON file is not taken for an answer', async () => {
  const { backend, client } = await signedIn();
  const headers = { 'Content-Disposition': 'attachment; filename="a.json"' };
  backend.on(DOWNLOAD, () => Response.json(refusal(-1), { headers }));
  backend.accounts.accessTokens.clear();
  const blob = await client.download(files.downloadById, toDownload);
  expect(JSON.parse(await blob.text())).toEqual(refusal(-1));
});

test("a refusal or a proxy's page is not taken for the file", async () => {
  const { backend, client } = await signedIn();
  backend.on(DOWNLOAD, () => refusal(-1, 'No such file'));
  await expect(client.download(files.downloadById, toDownload)).rejects.toThrow('No such file');
  backend.on(DOWNLOAD, () => htmlPage('Sign in to the network', 200));
  await expect(client.download(files.downloadById, toDownload)).rejects.toThrow(HtmlPageError);
});

test('a command that moves a file cannot be called as JSON', async () => {
  const { client } = await signedIn();
  await expect(client.call(files.downloadById, toDownload)).rejects.toThrow(InvalidCallError);
});
