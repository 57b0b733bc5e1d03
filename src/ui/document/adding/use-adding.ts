import { useRef } from 'react';
import type { Client } from '../../../client/index.ts';
import { formatCount } from '../../format.ts';
import { notifyDone, notifyFailure } from '../../notify.ts';
import { useClient } from '../../session.ts';
import { useBeforeSaving, useEditor } from '../context.ts';
import type { Leftover, LineEntry } from '../state/entries.ts';
import { addLines, newLine, refuseTooManyLines } from '../state/structure.ts';
import { knownSkus, searchProducts } from './find-products.ts';
import { readPaste, readQuantity, type Wanted } from './read-paste.ts';

export interface Adding {
  /** A product that was chosen from the list. */
  addChosen: (wanted: Wanted) => void;
  /** Words that were entered before their matches had come. */
  addTyped: (wanted: Wanted) => void;
  addPasted: (block: string[][]) => void;
  retryLeftovers: () => void;
}

/** What a text turned out to be. */
type Finding = { sku: string } | { problem: string };
type Find = (texts: readonly string[]) => Promise<(text: string) => Finding>;

const UNKNOWN = { problem: 'No product has this SKU.' };
const NO_SKU = { problem: 'The SKU is missing.' };

const asChosen: Find = () => Promise.resolve((sku) => ({ sku }));

function bySku(client: Client): Find {
  return async (texts) => {
    const known = await knownSkus(client, texts);
    return (text) => {
      const sku = known.get(text);
      if (sku !== undefined) return { sku };
      return text ? UNKNOWN : NO_SKU;
    };
  };
}

/** A match that the user has not seen is taken only if it cannot be the wrong one. */
function bySearch(client: Client): Find {
  return async ([text = '']) => {
    const [first, second] = await searchProducts(client, text);
    if (!first) return () => ({ problem: 'No product matches this.' });
    const isCertain = !second || first.sku.toLowerCase() === text.toLowerCase();
    return () => (isCertain ? first : { problem: 'Several products match this. Give the SKU.' });
  };
}

function summaryOf(added: readonly LineEntry[], all: readonly LineEntry[]): string {
  const counts = new Map<string | null, number>();
  for (const { sku } of all) counts.set(sku, (counts.get(sku) ?? 0) + 1);
  const repeated = new Set(added.map(({ sku }) => sku).filter((sku) => (counts.get(sku) ?? 0) > 1));
  const summary = `${formatCount(added.length, 'line')} added.`;
  if (repeated.size === 0) return summary;
  const subject =
    repeated.size === 1
      ? `${[...repeated].join()} is`
      : `${formatCount(repeated.size)} products are`;
  return `${summary} ${subject} on more than one line.`;
}

/** Each request is one step of the history. They are served in the order in which they were made. */
export function useAdding(): Adding {
  const client = useClient();
  const { store, lines, terms } = useEditor();
  const queue = useRef(Promise.resolve());
  useBeforeSaving(() => queue.current);

  async function add(
    wanted: readonly Wanted[],
    find: Find,
    folderId: string | null,
  ): Promise<void> {
    if (wanted.length === 0) return;
    refuseTooManyLines(store.state.entries.lines.length + wanted.length);
    const findingOf = await find(wanted.map(({ sku }) => sku.trim())).catch(
      (error: Error) => (): Finding => ({ problem: `It could not be looked up. ${error.message}` }),
    );

    const added: LineEntry[] = [];
    const leftovers: Leftover[] = [];
    for (const { sku, quantity } of wanted) {
      const finding = findingOf(sku.trim());
      const { value = null, problem } = readQuantity(quantity);
      if ('problem' in finding) leftovers.push({ sku, quantity, problem: finding.problem });
      else if (problem) leftovers.push({ sku, quantity, problem: `${problem}.` });
      else added.push(newLine(finding.sku, value === null ? {} : { [terms.quantityInput]: value }));
    }

    const tried = new Set(wanted);
    store.change((entries) => ({
      ...addLines(entries, added, folderId),
      leftovers: [...entries.leftovers.filter((leftover) => !tried.has(leftover)), ...leftovers],
    }));
    const last = added.at(-1);
    if (last) lines.reveal({ lineId: last.lineId });
    if (added.length > 1) notifyDone(summaryOf(added, store.state.entries.lines));
  }

  function enqueue(wanted: () => readonly Wanted[], find: Find): void {
    const folderId = lines.currentFolder?.lineId ?? null;
    queue.current = queue.current.then(() => add(wanted(), find, folderId)).catch(notifyFailure);
  }

  return {
    addChosen: (wanted) => enqueue(() => [wanted], asChosen),
    addTyped: (wanted) => enqueue(() => [wanted], bySearch(client)),
    addPasted: (block) => enqueue(() => readPaste(block), bySku(client)),
    retryLeftovers: () => enqueue(() => store.state.entries.leftovers, bySku(client)),
  };
}
