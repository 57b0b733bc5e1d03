/** What a logic can learn of an object's workflows. */
import {
  ANY,
  display,
  fromJson,
  illegalArgument,
  nullable,
  rest,
  TEXT,
  type Value,
} from '../../../logic/index.ts';
import { isJsonObject, toText } from '../../../protocol/json.ts';
import type { RunItem } from '../contract.ts';
import { shortText, type ItemState } from '../run/item-state.ts';
import { ownValue } from '../run/own-value.ts';
import { SERVICES, type WorkflowsRequest } from '../services.ts';
import { handleMembers } from './handle.ts';

const api = handleMembers();

const ITEMS_AT_ONCE = 100;
const ENDINGS = ['DENIED', 'WITHDRAWN'] as const;

function typedIdsIn({ bindings = {} }: RunItem): string[] {
  return Object.values(bindings).flatMap((bound) =>
    isJsonObject(bound) && bound.typedId ? toText(bound.typedId) : [],
  );
}

/** An item that asks about itself asks for its neighbours too, so a mass submit reads in batches. */
function find(
  state: ItemState,
  typedId: string,
  request: Omit<WorkflowsRequest, 'typedIds'>,
): Value {
  const first = state.index - (state.index % ITEMS_AT_ONCE);
  const typedIds = typedIdsIn(state.item).includes(typedId)
    ? state.run.request.items.slice(first, first + ITEMS_AT_ONCE).flatMap(typedIdsIn)
    : [typedId];
  const found = state.run.data.recall(SERVICES.workflows, { ...request, typedIds });
  return fromJson(ownValue(found, typedId) ?? null);
}

api.method('findWorkflowInfo', [TEXT, ANY], ({ state }, typeCode, id) =>
  find(state, shortText(`${display(id)}.${typeCode}`), { part: 'info', statuses: [] }),
);

for (const [method, part] of [
  ['findPreviousWorkflowInfo', 'info'],
  ['findPreviousApprovableState', 'state'],
] as const) {
  api.method(method, [nullable(TEXT), rest(TEXT)], ({ state }, typedId, wanted) => {
    if (wanted.some((status) => !ENDINGS.some((known) => known === status))) {
      throw illegalArgument('An earlier workflow is either DENIED or WITHDRAWN.');
    }
    const statuses = ENDINGS.filter((status) => wanted.length === 0 || wanted.includes(status));
    // A document that was never saved has no typed id.
    return typedId === null ? null : find(state, shortText(typedId), { part, statuses });
  });
}

export { api as earlierWorkflowsApi };
