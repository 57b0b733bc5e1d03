/** The values that a logic asks the user for. */
import {
  ANY,
  BOOLEAN,
  COLLECTION,
  display,
  fromJson,
  GroovyObject,
  illegalArgument,
  instanceOf,
  isNumber,
  MAP,
  Members,
  nullable,
  rest,
  TEXT,
  toBigDecimal,
  toList,
  type GroovyMap,
  type MemberTable,
  type Value,
} from '../../../logic/index.ts';
import { toDecimal } from '../../../protocol/json.ts';
import { shortText, type ItemState } from '../run/item-state.ts';
import type { InputDeclaration } from '../run/results.ts';
import { Handle, handleMembers } from './handle.ts';

interface InputKind {
  type: string;
  /** What the value must be, for the message when it is not. */
  expected: string;
  /** Undefined for a value that is not of this kind. */
  read: (given: Value) => Value | undefined;
}

function readNumber(given: Value): Value | undefined {
  if (isNumber(given)) return given;
  return (typeof given === 'string' && toDecimal(given)) || undefined;
}

function readInteger(given: Value): Value | undefined {
  const number = readNumber(given);
  const decimal = isNumber(number) ? toBigDecimal(number) : null;
  const isWhole = decimal?.isInteger() && Number.isSafeInteger(decimal.toNumber());
  return isWhole ? fromJson(decimal?.toNumber()) : undefined;
}

function readBoolean(given: Value): Value | undefined {
  return [true, false].find((flag) => display(given) === String(flag));
}

function asGiven(type: string): InputKind {
  return { type, expected: 'a value', read: (given) => given };
}

/** By the name that follows `create` in the factory's method. */
const KINDS = {
  UserEntry: { type: 'USERENTRY', expected: 'a number', read: readNumber },
  IntegerUserEntry: { type: 'INTEGERUSERENTRY', expected: 'a whole number', read: readInteger },
  BooleanUserEntry: { type: 'BOOLEANUSERENTRY', expected: 'true or false', read: readBoolean },
  StringUserEntry: asGiven('STRINGUSERENTRY'),
  DateUserEntry: asGiven('DATEUSERENTRY'),
  OptionEntry: asGiven('OPTION'),
} satisfies Record<string, InputKind>;

function newDeclaration(name: string, type: string): InputDeclaration {
  const parameterConfig = { formatType: null, labels: {} };
  const flags = { required: false, readOnly: false };
  return { name, label: name, type, valueOptions: [], url: null, ...flags, parameterConfig };
}

/** Declares an input whose choices come from the server, such as a customer. */
export function declarePicker(
  state: ItemState,
  { name, label, type, url }: Pick<InputDeclaration, 'name' | 'label' | 'type' | 'url'>,
): void {
  if (!state.isInputGeneration) return;
  state.declareInput({ ...newDeclaration(name, type), label: label ?? name, url }, null);
}

class InputBuilder extends GroovyObject {
  readonly typeName = 'InputBuilder';
  readonly declaration: InputDeclaration;
  defaultValue: Value = null;
  private readonly state: ItemState;
  private readonly kind: InputKind;

  constructor(state: ItemState, kind: InputKind, name: string) {
    super();
    this.state = state;
    this.kind = kind;
    this.declaration = newDeclaration(shortText(name), kind.type);
  }

  override get members(): MemberTable {
    return builderMembers;
  }

  setOptions(options: Value[]): this {
    this.declaration.valueOptions = options.filter((option) => option !== null).map(shortText);
    return this;
  }

  setLabels(labels: GroovyMap | null): this {
    const entries = labels
      ?.items()
      .map(({ key, value }) => [shortText(key), shortText(value)] as const);
    return this.configure({ labels: Object.fromEntries(entries ?? []) });
  }

  configure(settings: Partial<InputDeclaration['parameterConfig']>): this {
    this.declaration.parameterConfig = { ...this.declaration.parameterConfig, ...settings };
    return this;
  }

  /** Declares the input, and gives the user's value or else the default. */
  getInput(): Value {
    const { state, kind, declaration, defaultValue } = this;
    if (state.isInputGeneration) state.declareInput(declaration, defaultValue);

    const given = state.input.get(declaration.name);
    const value = given === null || given === '' ? defaultValue : kind.read(given);
    if (value === undefined) {
      const { name } = declaration;
      throw illegalArgument(`The input ${name} must be ${kind.expected}, not "${display(given)}".`);
    }
    state.recordRead(() => `Input(${declaration.name}) = ${display(value)}`);
    return value;
  }
}

const builderMembers = new Members(instanceOf('InputBuilder', InputBuilder));

builderMembers.method('getInput', [], (builder) => builder.getInput());
builderMembers.method('setOptions', [rest(ANY)], (builder, options) => builder.setOptions(options));
builderMembers.method('setLabels', [nullable(MAP)], (builder, labels) => builder.setLabels(labels));
builderMembers.chainable('setValue', [ANY], (builder, value) => (builder.defaultValue = value));
builderMembers.chainable('setLabel', [TEXT], ({ declaration }, label) => {
  declaration.label = shortText(label);
});
builderMembers.chainable('setRequired', [BOOLEAN], ({ declaration }, required) => {
  declaration.required = required;
});
builderMembers.chainable('setReadOnly', [BOOLEAN], ({ declaration }, readOnly) => {
  declaration.readOnly = readOnly;
});
builderMembers.method('setFormatType', [ANY], (builder, format) =>
  builder.configure({ formatType: format === null ? null : shortText(format) }),
);

const factory = handleMembers();

for (const [suffix, kind] of Object.entries(KINDS)) {
  factory.method(
    `create${suffix}`,
    [TEXT],
    ({ state }, name) => new InputBuilder(state, kind, name),
  );
}

const api = handleMembers();

api.method('inputBuilderFactory', [], ({ state }) => new Handle('InputFactory', factory, state));
api.method('input', [TEXT], ({ state }, name) => state.input.get(name));

for (const [method, kind] of [
  ['userEntry', KINDS.UserEntry],
  ['integerUserEntry', KINDS.IntegerUserEntry],
  ['stringUserEntry', KINDS.StringUserEntry],
] as const) {
  api.method(method, [TEXT], ({ state }, name) => new InputBuilder(state, kind, name).getInput());
}

api.method('option', [TEXT, COLLECTION, nullable(MAP)], ({ state }, name, options, labels) =>
  new InputBuilder(state, KINDS.OptionEntry, name)
    .setOptions(toList(options))
    .setLabels(labels)
    .getInput(),
);
api.method('option', [TEXT, rest(ANY)], ({ state }, name, options) =>
  new InputBuilder(state, KINDS.OptionEntry, name).setOptions(options).getInput(),
);

export { api as inputApi };
