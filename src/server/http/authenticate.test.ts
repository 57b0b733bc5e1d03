import { sign } from 'hono/jwt';
import { sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { commands, idOf, LoginIncorrectError, LoginRequiredError } from '../../client/index.ts';
import { loadSigningKey } from '../accounts/sign-ins.ts';
import { basic, PASSWORD, serverForTests } from '../testing/test-server.ts';

const server = serverForTests();
const KEY = { 'Pricefx-Key': 'any' };

function claimsOf(token: string) {
  return JSON.parse(Buffer.from(token.split('.')[1] ?? '', 'base64url').toString());
}

describe('protocol v1', () => {
  it('answers Basic with the user, status -8 and an HttpOnly cookie', async () => {
    const { response, headers } = await server.send('first/login', {
      headers: basic('first', 'admin'),
    });
    expect(response).toMatchObject({
      status: -8,
      data: [{ loginName: 'admin', roleNames: ['ADMIN'] }],
    });
    expect(headers.get('set-cookie')).toMatch(/^X-PriceFx-jwt=.*HttpOnly.*SameSite=Strict/);
    expect(JSON.stringify(response)).not.toContain('scrypt');
  });

  it.each([
    ['a wrong password', basic('first', 'admin', 'wrong')],
    ['an unknown user', basic('first', 'nobody')],
    ['another partition', basic('other', 'admin')],
    ['a value that is not base64', { Authorization: 'Basic !!!' }],
  ])('refuses %s alike', async (_, headers) => {
    const { httpStatus, response } = await server.send('first/login', { headers });
    expect([httpStatus, response.status]).toEqual([401, -5]);
  });

  it('takes the token as a header or a cookie, until logout', async () => {
    const headers = await server.headersOf('first');
    const cookie = { Cookie: `X-PriceFx-jwt=${headers['X-PriceFx-jwt']}` };
    expect((await server.send('first/login/extended', { method: 'GET', headers })).httpStatus).toBe(
      200,
    );
    expect((await server.send('first/fetch/P', { headers: cookie })).httpStatus).toBe(200);

    await server.send('first/logout', { headers });
    expect((await server.send('first/fetch/P', { headers: cookie })).response.status).toBe(-7);
  });

  it('needs the CSRF header from a browser that sends the cookie', async () => {
    const token = (await server.headersOf('first'))['X-PriceFx-jwt'];
    const headers = { Cookie: `X-PriceFx-jwt=${token}`, Origin: server.url };
    expect((await server.send('first/fetch/P', { headers })).httpStatus).toBe(403);

    const { csrfToken } = (await server.send('first/login', { headers })).response;
    const guarded = { ...headers, 'X-PriceFx-Csrf-Token': csrfToken };
    expect((await server.send('first/fetch/P', { headers: guarded })).httpStatus).toBe(200);
  });

  it('keeps the token from the scripts of a page', async () => {
    const { headers } = await server.send('first/login', {
      headers: { ...basic('first', 'admin'), Origin: server.url },
    });
    expect(headers.has('set-cookie')).toBe(true);
    expect(headers.has('X-PriceFx-jwt')).toBe(false);
  });

  it('renews a token that is near its expiry, and refuses one that is past it or forged', async () => {
    const claims = claimsOf((await server.headersOf('first'))['X-PriceFx-jwt']);
    const key = await loadSigningKey(server.db);
    async function callWith(secondsLeft: number, signingKey = key) {
      const token = await sign(
        { ...claims, exp: Math.floor(Date.now() / 1000) + secondsLeft },
        signingKey,
      );
      return server.send('first/fetch/P', { headers: { 'X-PriceFx-jwt': token } });
    }

    expect((await callWith(1700)).headers.has('set-cookie')).toBe(false);
    const renewed = (await callWith(60)).headers.get('X-PriceFx-jwt') ?? '';
    expect(claimsOf(renewed).exp).toBeGreaterThanOrEqual(claims.exp);
    expect((await callWith(-1)).httpStatus).toBe(401);
    expect((await callWith(1700, 'another key')).httpStatus).toBe(401);
  });
});

describe('protocol v2', () => {
  const login = { username: 'admin', partition: 'first', password: PASSWORD };
  const bearer = (tokens: Record<string, string>) => ({
    ...KEY,
    Authorization: `Bearer ${tokens['access-token']}`,
  });

  it('issues, rotates and revokes tokens', async () => {
    const first = (await server.send('first/token', { headers: KEY, body: login })).json;
    expect(first).toMatchObject({ 'token-type': 'Bearer', 'expires-in': 1800 });
    const refresh = { headers: bearer(first), body: { 'refresh-token': first['refresh-token'] } };

    const second = (await server.send('first/token/refresh', refresh)).json;
    expect((await server.send('first/token/refresh', refresh)).httpStatus).toBe(401);
    expect((await server.send('first/fetch/P', { headers: bearer(first) })).httpStatus).toBe(401);
    expect((await server.send('first/fetch/P', { headers: bearer(second) })).httpStatus).toBe(200);

    expect(
      (await server.send('first/token', { method: 'DELETE', headers: bearer(second) })).httpStatus,
    ).toBe(204);
    expect((await server.send('first/fetch/P', { headers: bearer(second) })).httpStatus).toBe(401);
  });

  it.each([
    [403, { body: login }],
    [400, { headers: KEY, body: { username: 'admin' } }],
    [401, { headers: KEY, body: { ...login, password: 'wrong' } }],
  ])('answers %i for a bad token request', async (status, request) => {
    expect((await server.send('first/token', request)).httpStatus).toBe(status);
  });

  it('takes no Basic header', async () => {
    const headers = { ...KEY, ...basic('first', 'admin') };
    expect((await server.send('first/fetch/P', { headers })).httpStatus).toBe(401);
  });

  it('stores neither passwords nor tokens as they are', async () => {
    const tokens = (await server.send('first/token', { headers: KEY, body: login })).json;
    const users = await server.db.selectFrom('users').selectAll().execute();
    const stored = JSON.stringify([
      users,
      await server.db.selectFrom('sign_ins').selectAll().execute(),
    ]);
    expect(users[0]?.password_hash).toMatch(/^scrypt\$32768\$/);
    for (const secret of [PASSWORD, tokens['access-token'], tokens['refresh-token']]) {
      expect(stored).not.toContain(secret);
    }
  });
});

describe.each(['v1', 'v2'] as const)('the client on protocol %s', (protocol) => {
  it('renews once for four requests that find their token expired', async () => {
    const paths: string[] = [];
    const client = await server.signIn('first', 'admin', {
      protocol,
      fetch: (url, init) => {
        paths.push(new Request(url).url);
        return fetch(url, init);
      },
    });
    await sql`update sign_ins set access_expires_at = now()`.execute(server.db);
    paths.length = 0;

    await Promise.all(
      [1, 2, 3, 4].map(() => client.call(commands.data.fetch, { params: { type: 'P' } })),
    );
    expect(paths.filter((path) => path.endsWith('/fetch/P'))).toHaveLength(8);
    expect(paths.filter((path) => /\/(token\/refresh|login)/.test(path))).toHaveLength(1);
  });

  it('reports a wrong password', async () => {
    await expect(server.signIn('first', 'admin', { protocol, password: 'wrong' })).rejects.toThrow(
      LoginIncorrectError,
    );
  });
});

describe('changing a password', () => {
  it('needs the old one, and ends the other sign-ins', async () => {
    const partition = await server.newPartition();
    const here = await partition.addUser('user', []);
    const elsewhere = await server.signIn(partition.name, 'user');
    const params = { userId: idOf(await here.call(commands.session.login)) };
    const change = (oldPassword: string, newPassword: string) =>
      here.call(commands.session.changePassword, {
        params,
        body: { data: { oldPassword, newPassword } },
      });

    await expect(change('wrong', 'long enough')).rejects.toThrow('The current password is wrong');
    await expect(change(PASSWORD, 'short')).rejects.toThrow('8 characters');
    await change(PASSWORD, 'pässwörd: long');

    await expect(elsewhere.call(commands.session.login)).rejects.toThrow(LoginRequiredError);
    await here.call(commands.session.login);
    await server.signIn(partition.name, 'user', { protocol: 'v1', password: 'pässwörd: long' });
  });

  it("is for an admin of the user's own partition only", async () => {
    const [own, other] = [await server.newPartition(), await server.newPartition()];
    const user = await own.addUser('user', ['PB_PRODUCTS']);
    const params = { userId: idOf(await own.admin.call(commands.session.login)) };
    const request = { params, body: { data: { newPassword: 'long enough' } } };
    await expect(user.call(commands.session.changePassword, request)).rejects.toThrow('ADMIN');
    await expect(other.admin.call(commands.session.changePassword, request)).rejects.toThrow(
      'There is no user',
    );
  });
});
