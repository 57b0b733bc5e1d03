import fc from 'fast-check';
import { ownValues } from '../../../protocol/documents/draft.ts';
import { documentSchema, draftSchema } from '../../../protocol/shapes/document.ts';
import type { Sent } from '../commands.ts';
import { entriesOf, type Entries } from '../state/entries.ts';
import * as structure from '../state/structure.ts';
import { withLineValues } from '../state/values.ts';

export const UNIT_PRICE = 20;

/** Prices each line at its quantity, one by default, times the unit price or the manual one. */
export function priced(sent: Sent | object) {
  const draft = draftSchema.parse(sent);
  const lineItems = draft.lineItems.map((line) => {
    const own = ownValues(line.inputs).Quantity;
    const manual = line.outputs.find(({ overridden }) => overridden)?.result;
    const quantity = own === undefined ? { value: 1, inheritedValue: 1 } : { value: own };
    const price = Number(manual ?? UNIT_PRICE);
    const outputs = [
      { resultName: 'Price', result: price, overridable: true, overridden: manual !== undefined },
      { resultName: 'Total', result: line.folder ? 0 : price * Number(quantity.value) },
    ];
    const whole = {
      ...line,
      inputs: [{ name: 'Quantity', type: 'USERENTRY', ...quantity }],
      outputs,
    };
    return {
      ...whole,
      fingerprint: JSON.stringify([line.lineId, line.parentId, line.label, own, manual]),
    };
  });
  const total = lineItems.reduce((sum, { outputs }) => sum + (outputs[1]?.result ?? 0), 0);
  return documentSchema.parse({
    ...draft,
    inputs: [],
    lineItems,
    outputs: [{ resultName: 'Total', result: total }],
  });
}

/** Each path is such as `F/a`. Capitals are folders. */
export function documentOf(...paths: string[]) {
  const lineItems = paths.map((path) => {
    const [lineId = '', parentId = null] = path.split('/').toReversed();
    const folder = lineId !== lineId.toLowerCase();
    return { lineId, parentId, folder, label: lineId, sku: folder ? null : lineId };
  });
  return priced({ uniqueName: 'P-1', version: 1, lineItems });
}

export function entriesWith(...paths: string[]) {
  return entriesOf(documentOf(...paths));
}

export function pathsOf({ lines }: Entries) {
  const paths = new Map<string | null, string>();
  for (const { lineId, parentId } of lines) {
    paths.set(lineId, parentId === null ? lineId : `${paths.get(parentId)}/${lineId}`);
  }
  return [...paths.values()];
}

export function withQuantity(entries: Entries, rowId: string, value: number | null) {
  return withLineValues(entries, [{ rowId, field: 'input.Quantity', value }]);
}

const MOVES = ['up', 'down', 'indent', 'outdent', 'group'] as const;

function stepsOf(kinds: readonly ((typeof MOVES)[number] | 'add' | 'remove' | 'quantity')[]) {
  const step = fc.record({
    kind: fc.constantFrom(...kinds),
    picks: fc.array(fc.nat(20), { maxLength: 3 }),
  });
  return fc.array(step, { maxLength: 8 }).map(
    (steps) => (start: Entries) =>
      steps.reduce((entries, { kind, picks }) => {
        const chosen = picks.flatMap((pick) => entries.lines[pick % entries.lines.length] ?? []);
        const ids = new Set(chosen.map(({ lineId }) => lineId));
        const [first = ''] = ids;
        if (kind === 'up' || kind === 'down') return structure.shift(entries, ids, kind);
        if (kind === 'group') return structure.groupLines(entries, ids, structure.newFolder('G'));
        if (kind === 'remove') return structure.removeLines(entries, ids);
        if (kind === 'quantity') return withQuantity(entries, first, picks[1] ?? null);
        if (kind === 'indent') return structure.indent(entries, ids);
        if (kind === 'outdent') return structure.outdent(entries, ids);
        const folderId = chosen.find(({ folder }) => folder)?.lineId ?? null;
        return structure.addLines(entries, [structure.newLine('new', {})], folderId);
      }, start),
  );
}

/** These two give a function that makes some changes. */
export const anyMoves = stepsOf(MOVES);
export const anyChanges = stepsOf([...MOVES, 'add', 'remove', 'quantity']);
