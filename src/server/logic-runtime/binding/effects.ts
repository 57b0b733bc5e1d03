/** What outlasts a run: changes to data, and the shared cache. */
import {
  FatalScriptError,
  formatCount,
  fromJson,
  GroovyMap,
  illegalArgument,
  limitExceeded,
  MAP,
  nullable,
  optional,
  ScriptError,
  storableText,
  TEXT,
  toBigDecimal,
  toJson,
  toList,
  WHOLE,
  type Value,
} from '../../../logic/index.ts';
import { isJsonObject } from '../../../protocol/json.ts';
import { Limits } from '../../../protocol/limits.ts';
import { toObjectType } from '../../../protocol/object-types.ts';
import { shortText, type ItemState } from '../run/item-state.ts';
import { SERVICES } from '../services.ts';
import { handleMembers } from './handle.ts';
import { refuseLaterType } from './not-yet.ts';
import { finishReadingStreams } from './row-stream.ts';

const CACHED_VALUE_LENGTH = 1_000_000;

/** A write that is not allowed or is refused gives null, and a warning that says why. */
export function attemptWrite(state: ItemState, call: string, write: () => Value): Value {
  if (!state.run.request.allowsWrites || state.isInputGeneration) {
    state.warn(
      `${call} was ignored. Only a logic that is executed directly or by a field set can change data.`,
    );
    return null;
  }
  finishReadingStreams(state.run);
  try {
    return write();
  } catch (error) {
    if (!(error instanceof ScriptError) || error instanceof FatalScriptError) throw error;
    state.warn(`${call} changed nothing. ${error.message}`);
    return null;
  }
}

function cacheKey(key: string): string {
  if (key.length <= Limits.keyLength) return storableText(key);
  throw limitExceeded(`A key of the shared cache has at most ${Limits.keyLength} characters.`);
}

const api = handleMembers();

for (const operation of ['add', 'addOrUpdate', 'update', 'delete'] as const) {
  api.method(operation, [TEXT, MAP], ({ state }, writtenType, map) =>
    attemptWrite(state, `api.${operation}("${writtenType}")`, () => {
      const { data, request } = state.run;
      const typeCode = toObjectType(writtenType) ?? shortText(writtenType);
      refuseLaterType(typeCode);
      const json = toJson(map);
      const values = isJsonObject(json) ? json : {};
      const row = data.ask(SERVICES.write, {
        operation,
        typeCode,
        values,
        date: request.targetDate,
      });
      data.forget(typeCode);
      return fromJson(row);
    }),
  );
}

api.method(
  'triggerPriceGridCalculation',
  [WHOLE, optional(nullable(MAP))],
  ({ state }, id, parameters) =>
    attemptWrite(state, 'api.triggerPriceGridCalculation', () => {
      const chosen = (parameters ?? new GroovyMap()).get('skusToRecalc');
      const jobId = state.run.data.ask(SERVICES.calculateGrid, {
        gridId: toBigDecimal(id).toNumber(),
        skus: chosen === null ? null : toList(chosen).map(shortText),
      });
      state.run.data.forget('PG');
      return fromJson(jobId);
    }),
);

api.method('triggerCFSCalculation', [WHOLE], ({ state }, id) =>
  attemptWrite(state, 'api.triggerCFSCalculation', () => {
    const { data, request } = state.run;
    const fieldSetId = toBigDecimal(id).toNumber();
    if (request.list?.typedId === `${fieldSetId}.CFS`) {
      throw illegalArgument('A field set that started itself would never end.');
    }
    const jobId = data.ask(SERVICES.runFieldSet, { fieldSetId });
    data.forget('CFS');
    return fromJson(jobId);
  }),
);

api.method('getSharedCache', [TEXT], ({ state }, key) =>
  state.run.data.ask(SERVICES.readCache, { key: cacheKey(key) }),
);
api.action('setSharedCache', [TEXT, nullable(TEXT)], ({ state }, key, text) => {
  if (text !== null && text.length > CACHED_VALUE_LENGTH) {
    const limit = formatCount(CACHED_VALUE_LENGTH);
    throw limitExceeded(`A value in the shared cache has at most ${limit} characters.`);
  }
  const value = text === null ? null : storableText(text);
  state.run.data.ask(SERVICES.writeCache, { key: cacheKey(key), value });
});
api.action('removeSharedCache', [TEXT], ({ state }, key) =>
  state.run.data.ask(SERVICES.writeCache, { key: cacheKey(key), value: null }),
);

export { api as effectApi };
