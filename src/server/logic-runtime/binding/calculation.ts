/** The members of `api` that concern the calculation itself. */
import {
  ANY,
  BOOLEAN,
  display,
  fromJson,
  GroovyDate,
  optional,
  ScriptError,
  TEXT,
  unsupported,
} from '../../../logic/index.ts';
import { ownValue } from '../run/own-value.ts';
import { handleMembers } from './handle.ts';

const api = handleMembers();

api.method('getElement', [TEXT], ({ state }, name) => state.out.property(name));
api.method('currentItem', [], ({ state }) => fromJson(state.item.currentItem));
api.method('currentItem', [TEXT], ({ state }, field) =>
  fromJson(ownValue(state.item.currentItem, field)),
);
api.method('targetDate', [], ({ state }) => GroovyDate.onDay(state.run.request.targetDate));
api.method(
  ['isInputGenerationExecution', 'isSyntaxCheck'],
  [],
  ({ state }) => state.isInputGeneration,
);
api.method('isDebugMode', [], ({ state }) => state.isTraced);

api.method('getLocal', [], ({ state }) => state.local);
api.method('getGlobal', [], ({ state }) => state.run.global);
api.action('setRetainGlobal', [BOOLEAN], (_, retains) => {
  if (!retains) throw unsupported('Emptying api.global between items');
});

api.action('addWarning', [ANY], ({ state }, message) => state.warn(message));
api.action('yellowAlert', [ANY], ({ state }, message) => state.alert('YELLOW', message));
api.action('redAlert', [ANY], ({ state }, message) => state.alert('RED', message));
api.action('criticalAlert', [ANY], ({ state }, message) => state.alert('CRITICAL', message));
api.action('abortCalculation', [optional(BOOLEAN)], ({ state }) => (state.isAborted = true));
api.action('throwException', [ANY], (_, message) => {
  throw new ScriptError('XExpression', display(message));
});

export { api as calculationApi };
