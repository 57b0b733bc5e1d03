import {
  commands,
  idOf,
  type Client,
  type JsonObject,
  type LookupTable,
} from '../../client/index.ts';
import type { LogicStoreCommands } from '../../protocol/commands/logics.ts';
import type { WholeElement, WholeLogic } from '../../protocol/shapes/logic.ts';
import type { Use } from './UseFields.tsx';

/** Another server's copy may keep the status of its source, which is then put right at once. */
export async function copyTable(
  client: Client,
  source: LookupTable,
  version: JsonObject & Use,
): Promise<LookupTable> {
  const params = { tableId: idOf(source) };
  const copy = await client.call(commands.lookupTables.copy, { params, body: { data: version } });
  const { status, simulationSet } = version;
  if (copy.status === status && copy.simulationSet === simulationSet) return copy;

  const oldValues = { typedId: copy.typedId, version: copy.version };
  const data = { typedId: copy.typedId, status, simulationSet };
  await client.call(commands.lookupTables.update, { body: { data, oldValues } });
  return { ...copy, status, simulationSet };
}

/** Another server gives each element an identity, which a copy must not share. */
export function withoutIdentity(element: WholeElement): WholeElement {
  return { ...element, typedId: undefined, version: undefined };
}

/** The copy command would take no changes, so `changed` is added as a new logic. */
export function copyLogic(
  client: Client,
  store: LogicStoreCommands,
  changed: WholeLogic,
): Promise<WholeLogic> {
  const elements = changed.elements.map(withoutIdentity);
  const data = { ...changed, elements, typedId: undefined, version: undefined };
  return client.call(store.add, { body: { data } });
}
