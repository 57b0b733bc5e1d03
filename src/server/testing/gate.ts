/** Holds a calculation at one product, so that a test can act in the middle of it. */
import { expect } from 'vitest';
import { commands, type Client } from '../../client/index.ts';
import { addLogic } from './fixtures.ts';

/** Code for an element. The first run to reach the product that the gate is closed for waits there. */
export const WAIT_AT_GATE = `
  if (api.global.gate == null) api.global.gate = api.getSharedCache('gate') ?: ''
  if (api.global.gate == api.product('sku') && api.getSharedCache('arrived') == null) {
    api.setSharedCache('arrived', 'yes')
    while (api.getSharedCache('gate') != null) for (i in 1..5000) {}
  }`;

export async function addGate(author: Client) {
  await addLogic(author, 'Gate', {
    Done: `if (input.close) { api.removeSharedCache('arrived'); api.setSharedCache('gate', input.close) }
      if (input.open) api.removeSharedCache('gate')
      api.getSharedCache('arrived')`,
  });

  async function run(data: Record<string, string | boolean>) {
    const request = { params: { logicName: 'Gate' }, body: { data } };
    return (await author.call(commands.logics.execute, request))[0]?.result;
  }

  return {
    closeAt: (sku: string) => run({ close: sku }),
    reached: () => expect.poll(() => run({}), { timeout: 30_000, interval: 20 }).toBe('yes'),
    open: () => run({ open: true }),
  };
}
