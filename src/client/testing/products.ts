import { commands, type Client, type JsonObject } from '../index.ts';
import { refusal, success } from './answers.ts';
import type { Backend } from './backend.ts';

export function fetchProducts(client: Client, controls = {}) {
  return client.call(commands.data.fetch, { params: { type: 'P' }, ...controls });
}

export function editProduct(
  client: Client,
  { id = 1, version = 0, ...changes }: JsonObject & { id?: number; version?: number },
  controls = {},
) {
  const typedId = `${id}.P`;
  const body = { data: { typedId, ...changes }, oldValues: { typedId, version } };
  return client.call(commands.data.update, { params: { type: 'P' }, body, ...controls });
}

/** Serves products that start at version 0 and refuse stale edits and negative prices. */
export function serveProducts(backend: Backend, { answersWithRow = true, versionStep = 1 } = {}) {
  const rows = new Map();

  function update({ data, oldValues }) {
    const row = rows.get(data.typedId) ?? { version: 0 };
    if (oldValues.version !== row.version) {
      return refusal(-4, 'Changed meanwhile', { version: { errorMessage: 'Stale' } });
    }
    if (data.price < 0) return refusal(-4, null, { price: { errorMessage: 'Below zero' } });

    const isChange = Object.keys(data).some((field) => data[field] !== row[field]);
    const updated = { ...row, ...data, version: row.version + (isChange ? versionStep : 0) };
    rows.set(data.typedId, updated);
    return success(answersWithRow ? [updated] : null);
  }

  backend.on('fetch/P', () => success([...rows.values()]));
  backend.on('update/P', ({ body }) => (Array.isArray(body) ? body.map(update) : update(body)));
  return rows;
}
