/** The members of `api` that concern the calculation itself. */
import {
  ANY,
  BOOLEAN,
  display,
  fromJson,
  illegalArgument,
  MAP,
  optional,
  ScriptError,
  TEXT,
  type Value,
} from '../../../logic/index.ts';
import type { ItemState } from '../run/item-state.ts';
import { handleMembers } from './handle.ts';
import { bindingOf } from './workflow.ts';

function requireElement({ run }: ItemState, name: string): string {
  if (run.elementIndexes.has(name)) return name;
  throw illegalArgument(`The logic has no element "${name}".`);
}

function variableNamed(state: ItemState, name: string): Value {
  if (name === 'input') return state.input;
  return name === 'out' ? state.out : (bindingOf(state, name) ?? null);
}

const api = handleMembers();

api.method('getElement', [TEXT], ({ state }, name) => state.out.property(name));
api.method('contextByLabel', [TEXT], ({ state }, label) => {
  const element = state.run.request.logic.elements.find((each) => each.elementLabel === label);
  return element ? state.out.property(element.elementName) : null;
});
api.method('getBinding', [TEXT], ({ state }, name) => variableNamed(state, name));

api.method(
  ['isInputGenerationExecution', 'isSyntaxCheck'],
  [],
  ({ state }) => state.isInputGeneration,
);
// Explaining an item's price is traced too, and has to give the same price as its list did.
api.method('isDebugMode', [], ({ state }) => state.isTraced && !state.run.request.list);

api.method('getLocal', [], ({ state }) => state.local);
api.method('getGlobal', [], ({ state }) => state.run.global);
api.action('putGlobal', [MAP], ({ state }, values) => state.run.global.setAll(values.entries()));
api.method('isRetainGlobal', [], ({ state }) => state.retainsGlobal);
api.action('setRetainGlobal', [BOOLEAN], ({ state }, retains) => (state.retainsGlobal = retains));

api.method('getManualOverride', [TEXT], ({ state }, name) =>
  fromJson(state.overrideOf(requireElement(state, name))),
);
api.action('removeManualOverride', [TEXT], ({ state }, name) =>
  state.removeOverride(requireElement(state, name)),
);

api.action('addWarning', [ANY], ({ state }, message) => state.warn(message));
api.action('yellowAlert', [ANY], ({ state }, message) => state.alert('YELLOW', message));
api.action('redAlert', [ANY], ({ state }, message) => state.alert('RED', message));
api.action('criticalAlert', [ANY], ({ state }, message) => state.alert('CRITICAL', message));
api.action('setAlertMessage', [ANY], ({ state }, message) => state.setAlertMessage(message));
api.action('abortCalculation', [optional(BOOLEAN)], ({ state }) => (state.isAborted = true));
api.action('throwException', [ANY], (_, message) => {
  throw new ScriptError('XExpression', display(message));
});

api.action('trace', [ANY], ({ state }, result) => state.trace(() => display(result)));
api.action('trace', [ANY, ANY], ({ state }, name, result) =>
  state.trace(() => `${display(name)}: ${display(result)}`),
);
api.action('trace', [ANY, ANY, ANY], ({ state }, name, parameters, result) =>
  state.trace(() => {
    const shown = parameters === null || parameters === '' ? '' : ` (${display(parameters)})`;
    return `${display(name)}${shown}: ${display(result)}`;
  }),
);

/** The argument takes the place of `{}`, or else follows the message. */
function logLine(message: string, argument: Value | undefined): string {
  if (argument === undefined) return message;
  const shown = display(argument);
  return message.includes('{}') ? message.replace('{}', () => shown) : `${message}: ${shown}`;
}

for (const [method, level] of [
  ['log', 'DEBUG'],
  ['logInfo', 'INFO'],
  ['logWarn', 'WARN'],
] as const) {
  api.action(method, [ANY, optional(ANY)], ({ state }, message, argument) =>
    state.trace(() => `${level} ${logLine(display(message), argument)}`),
  );
}

export { api as calculationApi };
