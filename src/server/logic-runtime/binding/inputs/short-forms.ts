/** The members of `api` that declare an input and give its value in one call. */
import {
  ANY,
  COLLECTION,
  display,
  type GroovyMap,
  MAP,
  nullable,
  optional,
  rest,
  TEXT,
  toList,
  type Value,
} from '../../../../logic/index.ts';
import type { ItemState } from '../../run/item-state.ts';
import { handleMembers } from '../handle.ts';
import { newFilterBuilder } from './factory.ts';
import { KINDS } from './kinds.ts';
import { Parameter } from './parameter.ts';

const api = handleMembers();

api.method('input', [TEXT], ({ state }, name) => state.input.get(name));
api.method('getParameter', [TEXT], ({ state }, name) => state.declaredInput(name));

for (const [methods, kind] of [
  [['userEntry', 'decimalUserEntry'], KINDS.UserEntry],
  ['integerUserEntry', KINDS.IntegerUserEntry],
  ['booleanUserEntry', KINDS.BooleanUserEntry],
  ['dateUserEntry', KINDS.DateUserEntry],
  ['dateRangeUserEntry', KINDS.DateRangeUserEntry],
  ['timeUserEntry', KINDS.TimeUserEntry],
  ['dateTimeUserEntry', KINDS.DateTimeUserEntry],
  ['anyUser', KINDS.AnyUser],
] as const) {
  api.method(methods, [TEXT], ({ state }, name) => new Parameter(state, kind, name).getInput());
}

api.method(
  'stringUserEntry',
  [TEXT, optional(nullable(TEXT)), optional(TEXT)],
  ({ state }, name, placeholderText = null, label = name) =>
    new Parameter(state, KINDS.StringUserEntry, name)
      .set({ label })
      .configure({ placeholderText })
      .getInput(),
);
api.method('textUserEntry', [TEXT, optional(TEXT)], ({ state }, name, label = name) =>
  new Parameter(state, KINDS.TextUserEntry, name).set({ label }).getInput(),
);

for (const [method, kind] of [
  ['option', KINDS.OptionEntry],
  ['options', KINDS.OptionsEntry],
] as const) {
  api.method(method, [TEXT, COLLECTION, nullable(MAP)], ({ state }, name, options, labels) =>
    new Parameter(state, kind, name).setOptions(toList(options)).configure({ labels }).getInput(),
  );
  api.method(method, [TEXT, rest(ANY)], ({ state }, name, options) =>
    new Parameter(state, kind, name).setOptions(options).getInput(),
  );
}

for (const [method, kind, defaultName] of [
  ['productGroupEntry', KINDS.ProductGroupEntry, 'ProductGroup'],
  ['customerGroupEntry', KINDS.CustomerGroupEntry, 'CustomerGroup'],
] as const) {
  api.method(
    method,
    [optional(TEXT), optional(nullable(TEXT)), optional(ANY)],
    ({ state }, name = defaultName, filterFormulaName = null, filterFormulaParam = null) =>
      new Parameter(state, kind, name).set({ filterFormulaName, filterFormulaParam }).getInput(),
  );
}

api.method('filterBuilderUserEntry', [TEXT, TEXT], ({ state }, name, typeCode) =>
  newFilterBuilder(state, name, typeCode).getInput(),
);

api.method('multiTierEntry', [TEXT, rest(nullable(TEXT))], ({ state }, name, settings) => {
  const [targetHint = null, valueHint = null, sortType = null, validationType = null] = settings;
  return new Parameter(state, KINDS.MultiTierEntryInputBuilder, name)
    .configure({ sortType, validationType, columnLabels: [targetHint, valueHint] })
    .getInput();
});

function inputMatrix(state: ItemState, name: string, columns: Value[], config?: GroovyMap): Value {
  const matrix = new Parameter(state, KINDS.InputMatrix, name);
  matrix.config.setAll(config?.entries() ?? []);
  return matrix.configure({ columns: columns.map(display) }).getInput();
}

api.method('inputMatrix', [TEXT, MAP, rest(ANY)], ({ state }, name, config, columns) =>
  inputMatrix(state, name, columns, config),
);
api.method('inputMatrix', [TEXT, rest(ANY)], ({ state }, name, columns) =>
  inputMatrix(state, name, columns),
);

// The form reads the file, and its rows are the input's value. So the value is its own handle.
api.method('parsableInputFile', [TEXT], ({ state }, name) =>
  new Parameter(state, KINDS.ParsableInputFile, name).getInput(),
);
api.method('parsableInputFileData', [TEXT], ({ state }, name) => state.input.get(name));
api.method('parsableInputFileDataFromHandle', [nullable(MAP)], (_, handle) => handle);

export { api as shortFormApi };
