import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { ConflictError, NetworkError } from '../../../client/index.ts';
import { documentSchema, type PricedDocument } from '../../../protocol/shapes/document.ts';
import type { DocumentCommands, Sent } from '../commands.ts';
import { LineRows } from '../lines/line-rows.ts';
import { writeDocument } from '../saving/save.ts';
import { anyChanges, documentOf, priced, withQuantity } from '../testing/documents.ts';
import { DocumentStore } from './store.ts';
import { addLines, newLine } from './structure.ts';

const STALE = { message: 'Stale', status: -4, httpStatus: 200, data: null, fieldErrors: {} };

/** The server answers a request for prices only when it is told to. */
function open(overrides: Partial<DocumentCommands> = {}) {
  const waiting: (() => void)[] = [];
  const server = { stored: documentOf('a', 'b', 'c'), waiting, requests: 0 };
  const unused = () => Promise.reject(new Error('Not expected'));
  const store = new DocumentStore(
    {
      price: unused,
      addProducts: unused,
      submit: unused,
      previewWorkflow: unused,
      fetch: async () => server.stored,
      async reprice(draft) {
        server.requests += 1;
        await new Promise<void>((resolve) => server.waiting.push(resolve));
        const { lineItems, ...header } = priced(draft);
        const held = new Set(draft.lineItems.map(({ fingerprint }) => fingerprint));
        return { ...header, changedLines: lineItems.filter((line) => !held.has(line.fingerprint)) };
      },
      async save(sent) {
        if (sent.version !== server.stored.version) throw new ConflictError(STALE);
        return (server.stored = priced({ ...sent, version: (sent.version ?? 0) + 1 }));
      },
      ...overrides,
    },
    server.stored,
  );
  const tick = () => new Promise((resolve) => setImmediate(resolve));

  async function answer() {
    await tick();
    server.waiting.shift()?.();
    await tick();
  }
  async function answerAll() {
    do await answer();
    while (server.waiting.length > 0);
  }
  return {
    store,
    server,
    tick,
    answer,
    answerAll,
    type: (lineId: string, quantity: number) =>
      store.change((entries) => withQuantity(entries, lineId, quantity)),
    save: () => writeDocument(store, store.commands.save),
    total: () => store.state.document.outputs[0]?.result,
    quantities: () => store.state.document.lineItems.map(({ inputs }) => inputs[0]?.value),
  };
}

function savedByColleague(stored: PricedDocument, quantity?: number) {
  const inputs = [{ name: 'Quantity', value: quantity }];
  const lineItems = stored.lineItems.map((line, index) =>
    index === 0 ? { ...line, inputs } : line,
  );
  return priced({ ...stored, lineItems, version: (stored.version ?? 0) + 1 });
}

describe('pricing', () => {
  it('has one request in flight, and a late answer leaves newer typing alone', async () => {
    const { server, type, tick, answer, total, quantities, store } = open();
    type('a', 2);
    await tick();
    type('a', 3);
    type('b', 4);
    await tick();
    expect(server.requests).toBe(1);

    await answer();
    expect([quantities(), total(), store.state.isPriced]).toEqual([[3, 4, 1], 80, false]);
    await answer();
    expect([total(), store.state.isPriced, server.requests]).toEqual([160, true, 2]);
  });

  it('keeps the rows of unchanged lines', async () => {
    const { store, type, answerAll } = open();
    const lines = new LineRows(store);
    const before = lines.rows;
    type('b', 2);
    await answerAll();
    expect(lines.rows.map((row, index) => row === before[index])).toEqual([true, false, true]);
    expect(lines.rows[1]?.['result.Total']).toBe(40);
  });

  it('ends with the prices of what was entered, whenever the answers come', async () => {
    const move = fc.tuple(fc.oneof(anyChanges, fc.constantFrom('undo', 'redo')), fc.boolean());
    const converges = fc.asyncProperty(fc.array(move, { maxLength: 4 }), async (moves) => {
      const { store, server, answer, answerAll, tick } = open();
      for (const [step, isAnswered] of moves) {
        if (typeof step === 'string') store[step]();
        else store.change(step);
        await (isAnswered ? answer() : tick());
        expect(server.waiting.length).toBeLessThanOrEqual(1);
      }
      await answerAll();
      const { document } = store.state;
      expect(document.lineItems).toEqual(priced(document).lineItems);
      expect(document.outputs).toEqual(priced(document).outputs);
    });
    await fc.assert(converges, { seed: 1, numRuns: 150 });
  });

  it('keeps the entries when the connection is lost, and asks again only when told to', async () => {
    const reprice = vi.fn().mockRejectedValue(new NetworkError('Down'));
    const { store, type, tick, quantities, total } = open({ reprice });
    type('a', 2);
    await tick();
    expect([quantities(), store.state.pricingError?.message]).toEqual([[2, 1, 1], 'Down']);
    expect(reprice).toHaveBeenCalledTimes(1);

    const { lineItems, ...header } = priced(store.state.document);
    reprice.mockResolvedValue({ ...header, changedLines: lineItems });
    await store.settle();
    expect([total(), store.state.pricingError]).toEqual([80, null]);
  });

  it('has another server make new lines, and keeps the defaults that it gives as values', async () => {
    const inputs = [
      { name: 'Quantity', type: 'USERENTRY', value: 1 },
      { name: 'Packing', type: 'OPTION', value: 'Box' },
    ];
    const price = vi.fn(async (sent: Sent) => documentSchema.parse(sent));
    const { store } = open({
      reprice: undefined,
      price,
      addProducts: async (_, skus) =>
        documentSchema.parse({ lineItems: skus.map((sku) => ({ lineId: 'theirs', sku, inputs })) }),
    });
    const added = [newLine('x', { Quantity: 7 }), newLine('x', {})];
    store.change((entries) => addLines(entries, added, null));
    await store.settle();

    expect(price).toHaveBeenCalledTimes(1);
    expect(store.state.entries.lines.slice(3)).toMatchObject([
      { lineId: added[0]?.lineId, inputs: { Quantity: 7, Packing: 'Box' } },
      { lineId: added[1]?.lineId, inputs: { Quantity: 1, Packing: 'Box' } },
    ]);
  });
});

describe('cells', () => {
  const cell = { rowId: 'a', rowName: 'a', version: 0, field: 'input.Quantity', before: 1 };

  it('keep unreadable text, which holds up a save until it is replaced', async () => {
    const { store, save, server } = open();
    const lines = new LineRows(store);
    lines.apply([{ ...cell, value: '4,25', problem: 'Not a number.' }]);
    expect(lines.at('a', cell.field)?.value).toBe('4,25');
    await expect(save()).rejects.toThrow('a: Not a number.');

    lines.apply([{ ...cell, value: 4 }]);
    await save();
    expect(server.stored.outputs[0]?.result).toBe(120);
  });

  it('of a line that is not priced yet can be typed into, but for calculated ones', () => {
    const { store } = open();
    const lines = new LineRows(store);
    const added = newLine('x', {});
    store.change((entries) => addLines(entries, [added], null));
    const locks = ['input.Quantity', 'result.Price', 'result.Total'].map((field) =>
      lines.lockAt(added.lineId, field),
    );
    expect(locks).toEqual([null, null, 'Total cannot be changed for x.']);
  });

  it('take nothing of a block that reaches a calculated one, nor a price that is pasted back', () => {
    const { store } = open();
    const lines = new LineRows(store);
    const locked = {
      ...cell,
      field: 'result.Total',
      value: 5,
      problem: 'Total cannot be changed.',
    };
    expect(() => lines.apply([{ ...cell, value: 2 }, locked])).toThrow('Nothing was changed');
    lines.apply([{ ...cell, field: 'result.Price', before: 20, value: 20 }]);
    expect(store.state.isChanged).toBe(false);
  });
});

it('undoes a run of keys in one field as one step', () => {
  const { store, quantities } = open();
  for (const quantity of [2, 25, 250]) store.change((all) => withQuantity(all, 'a', quantity), 'a');
  store.undo();
  expect([quantities(), store.state.canUndo, store.state.isChanged]).toEqual([
    [1, 1, 1],
    false,
    false,
  ]);
});

describe('saving', () => {
  it('leaves unsaved what is typed while it is under way', async () => {
    const { store, server, type, quantities } = open();
    type('a', 2);
    await writeDocument(store, (sent) => {
      type('b', 3);
      return store.commands.save(sent);
    });
    expect(server.stored.outputs[0]?.result).toBe(80);
    expect([quantities(), store.state.isChanged, store.state.document.version]).toEqual([
      [2, 3, 1],
      true,
      2,
    ]);
  });

  it("stores nothing over a colleague's changes, and keeps the user's own", async () => {
    const { store, server, type, save, quantities } = open();
    type('a', 58);
    const theirs = (server.stored = savedByColleague(server.stored, 62));
    expect(await save()).toBeNull();
    expect(await save()).toBeNull();
    expect(server.stored).toBe(theirs);
    expect([quantities(), store.state.isOvertaken]).toEqual([[58, 1, 1], true]);
  });

  it('goes ahead past a new version in which nothing was entered', async () => {
    const { server, type, save } = open();
    type('a', 2);
    server.stored = savedByColleague(server.stored);
    expect((await save())?.version).toBe(3);
  });

  it('counts a save whose answer was lost', async () => {
    const { store, server, type } = open();
    type('a', 2);
    await store.commands.save(store.state.document);
    store.follow(server.stored);
    expect(store.state).toMatchObject({ isChanged: false, isOvertaken: false });
  });

  it('follows a colleague while nothing is unsaved, and cannot then undo their work', async () => {
    const { store, server, type, save, quantities } = open();
    type('a', 2);
    await save();
    store.follow(savedByColleague(server.stored, 9));
    expect([quantities(), store.state.canUndo]).toEqual([[9, 1, 1], false]);
  });
});
