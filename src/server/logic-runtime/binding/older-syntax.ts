/** The functions of the older formula syntax, which are called without `api.`. */
import { ARGUMENTS, display, illegalArgument, TEXT, type Value } from '../../../logic/index.ts';
import { Decimal } from '../../../protocol/decimal.ts';
import type { ItemState } from '../run/item-state.ts';
import { handleMembers } from './handle.ts';
import { vLookup } from './lookups.ts';
import { readCustomer, readProduct } from './master-data.ts';

/**
 * Such a formula has no way to ask whether inputs are being collected. It has to be calculated to
 * its end to declare them all, so a missing value is then made up.
 */
function orStandIn(state: ItemState, value: Value): Value {
  return value === null && state.isInputGeneration ? Decimal.ONE : value;
}

const functions = handleMembers();

functions.method('Product', [TEXT], ({ state }, field) =>
  orStandIn(state, readProduct(state, field)),
);
functions.method('Customer', [TEXT], ({ state }, field) =>
  orStandIn(state, readCustomer(state, field)),
);
functions.method('VLookup', [TEXT, ARGUMENTS], ({ state }, table, args) =>
  orStandIn(state, vLookup(state, table, args)),
);
functions.method('Context', [TEXT], ({ state }, name) => {
  const value = state.out.lookup(name);
  if (value === undefined) throw illegalArgument(`There is no earlier element named "${name}".`);
  state.recordRead(() => ({ call: `Context(${name})`, title: name, value: display(value) }));
  return value;
});

export { functions as olderFunctions };
