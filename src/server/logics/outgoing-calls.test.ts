import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { afterAll, beforeEach, describe, expect, it } from 'vitest';
import { add } from '../testing/fixtures.ts';
import { runCode } from '../testing/run-code.ts';
import { PASSWORD, serverForTests, type TestPartition } from '../testing/test-server.ts';

const allowedHosts: string[] = [];
const boundPartitions = new Map<string, Map<string, URL>>();
const server = serverForTests({ allowedHosts, boundPartitions, callSeconds: 1 });
let partition: TestPartition;

beforeEach(async () => {
  partition = await server.newPartition();
});

const run = (code: string, client = partition.admin) => runCode(client, code);

async function answer(request: IncomingMessage, response: ServerResponse) {
  const { url = '', method, headers } = request;
  const body = Buffer.concat(await request.toArray()).toString();
  const echo = JSON.stringify({ method, body, key: headers.key, auth: headers.authorization });
  if (url.startsWith('/to/'))
    response.writeHead(302, { location: `http://${url.slice(4)}/` }).end();
  else if (url === '/large') response.end('x'.repeat(4_000_001));
  else if (url !== '/silent') response.end(echo);
}

/** A server of the test's own on loopback, which counts the connections that it gets. */
async function startPeer() {
  const peer = { host: '', connections: 0 };
  const listener = createServer((request, response) => void answer(request, response));
  listener.on('connection', () => (peer.connections += 1));
  await new Promise<void>((resolve) => listener.listen(0, '127.0.0.1', resolve));
  const address = listener.address();
  peer.host = `127.0.0.1:${typeof address === 'object' && address?.port}`;
  afterAll(() => listener.close().closeAllConnections());
  return peer;
}

const [allowed, unlisted] = [await startPeer(), await startPeer()];
allowedHosts.push(allowed.host);

describe('calls to other servers', () => {
  it('reach an allowed host', async () => {
    const settings =
      "[additionalHeaders: [Key: 'k'], basicAuthenticationUserName: 'a', basicAuthenticationPassword: 'b']";
    const { value } = await run(
      `api.httpCall('http://${allowed.host}/', '{}', 'Post', 'JSON', ${settings})`,
    );
    expect(JSON.parse(value)).toEqual({
      statusCode: 200,
      errorCode: null,
      responseBody: { method: 'POST', body: '{}', key: 'k', auth: 'Basic YTpi' },
    });
  });

  it('never connect to another port or host, nor follow a redirect there', async () => {
    for (const host of [unlisted.host, 'erp.invalid:80']) {
      await expect(run(`api.httpCall('http://${host}/', '')`)).rejects.toThrow(
        `may not call ${host}`,
      );
    }
    const { value } = await run(
      `api.httpCall('http://${allowed.host}/to/${unlisted.host}', '').statusCode`,
    );
    expect([value, unlisted.connections]).toEqual(['302', 0]);
  });

  it.each([
    ['/large', 'is larger than 4 MB'],
    ['/silent', 'did not answer within 1 seconds'],
  ])('end at a limit, for %s', async (path, reason) => {
    await expect(run(`api.httpCall('http://${allowed.host}${path}', '')`)).rejects.toThrow(reason);
  });

  it('reach a partition that the operator has bound, once its host is allowed', async () => {
    const other = await server.newPartition();
    await add(other.admin, 'P', { sku: 'THEIRS' });
    const { host } = new URL(server.url);
    const address = new URL(`http://admin:${PASSWORD}@${host}/pricefx/${other.name}`);
    boundPartitions.set(partition.name, new Map([['erp', address]]));
    const code = "api.boundCall('erp', '/fetch/P', '{}').responseBody.response.data*.sku";

    await expect(run(code)).rejects.toThrow('may not call');
    allowedHosts.push(host);
    expect((await run(code)).value).toBe('["THEIRS"]');
    await expect(run("api.boundCall('erp', '../first/fetch/P', '{}')")).rejects.toThrow(
      'leads out',
    );
    await expect(run(code, other.admin)).rejects.toThrow('There is no bound partition "erp"');
  });
});
