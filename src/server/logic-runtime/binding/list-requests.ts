/** What a logic asks of the list that is being calculated: further passes, outputs and a chart. */
import { ANY, MAP, nullable, optional, TEXT, type Value } from '../../../logic/index.ts';
import { stringifyJson } from '../../../protocol/json.ts';
import { shortText, type ItemState } from '../run/item-state.ts';
import { handleMembers } from './handle.ts';

function mark(state: ItemState, isDirty: boolean, sku?: string, key2: string | null = null): void {
  const { item } = state;
  if (sku !== undefined) {
    state.askList({ kind: 'mark', isDirty, sku: shortText(sku), key2: key2 && shortText(key2) });
  } else if (item.sku !== undefined) {
    state.askList({ kind: 'mark', isDirty, sku: item.sku, key2: item.key2 ?? null });
  }
}

function textOf(state: ItemState, value: Value): string {
  return value === null ? '' : state.keptText(value);
}

const api = handleMembers();

for (const [name, isDirty] of [
  ['markItemDirty', true],
  ['markItemClean', false],
] as const) {
  api.action(name, [optional(TEXT), optional(nullable(TEXT))], ({ state }, sku, key2) =>
    mark(state, isDirty, sku, key2),
  );
}

// Each takes the list's id, but a logic can only describe the list that it runs for.
for (const list of ['Pricelist', 'Pricegrid']) {
  api.action(
    `set${list}CalculationOutput`,
    [ANY, TEXT, ANY, ANY, ANY],
    ({ state }, _, name, label, value, message) => {
      const output = {
        label: textOf(state, label),
        value: textOf(state, value),
        message: textOf(state, message),
      };
      state.askList({ kind: 'output', name: shortText(name), output });
    },
  );
  api.action(`remove${list}CalculationOutput`, [ANY, TEXT], ({ state }, _, name) =>
    state.askList({ kind: 'output', name: shortText(name), output: null }),
  );
  api.action(`set${list}CalculationChart`, [nullable(MAP), ANY], ({ state }, definition) => {
    const options = definition && stringifyJson(state.run.results.write(definition));
    state.askList({ kind: 'chart', options });
  });
}

export { api as listRequestApi };
