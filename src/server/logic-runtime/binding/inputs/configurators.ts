/** A configurator is a form that its own logic builds anew after every change. */
import {
  ANY,
  append,
  display,
  GroovyMap,
  illegalArgument,
  instanceOf,
  isCollection,
  Members,
  optional,
  rest,
  TEXT,
  toList,
  typeNameOf,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import type { ItemState } from '../../run/item-state.ts';
import { RichResult } from '../../run/rich-result.ts';
import { handleMembers } from '../handle.ts';
import { mapOf } from '../settings.ts';
import { kindOfType, KINDS, type InputKind } from './kinds.ts';
import { newLookup } from './lookup.ts';
import { Parameter, parameterMembers, requireInput } from './parameter.ts';

class ConfiguratorEntry extends RichResult {
  readonly typeName = 'ConfiguratorEntry';
  readonly resultType = 'CONFIGURATORENTRY';
  readonly state: ItemState;
  inputs: Value[] = [];
  message: Value = null;

  constructor(state: ItemState) {
    super();
    this.state = state;
  }

  override get members(): MemberTable {
    return entryMembers;
  }

  add(input: Value): Value {
    append(this.inputs, requireInput(input));
    return input;
  }

  create(type: Value, name: string): Value {
    const kind = kindOfType(display(type));
    const { state } = this;
    const input =
      kind === KINDS.VLookup ? newLookup(state, name) : new Parameter(state, kind, name);
    return this.add(input.withEnteredValue());
  }

  content(): Value {
    return mapOf({ message: this.message, inputs: this.inputs });
  }
}

const ENTRY = instanceOf('ConfiguratorEntry', ConfiguratorEntry);
export const entryMembers: Members<ConfiguratorEntry> = new Members(ENTRY);

entryMembers.method('createParameter', [ANY, TEXT], (entry, type, name) =>
  entry.create(type, name),
);
entryMembers.method(['createParameter', 'addParameter'], [ANY], (entry, input) => entry.add(input));
entryMembers.method('getInputs', [], ({ inputs }) => inputs);
entryMembers.method('getFirstInput', [], ({ inputs }) => inputs[0] ?? null);
entryMembers.method('getMessage', [], ({ message }) => message);
entryMembers.chainable('setMessage', [ANY], (entry, message) => {
  entry.message = message === null ? null : display(message);
});
entryMembers.chainable('setInputs', [rest(ANY)], (entry, inputs) => {
  entry.inputs = inputs.map(requireInput);
});

parameterMembers.method('addToConfiguratorEntry', [ENTRY], (input, entry) =>
  entry.add(input.withEnteredValue()),
);

class EntryArray extends RichResult {
  readonly typeName = 'ConfiguratorEntryArray';
  readonly resultType = 'CONFIGURATORENTRYARRAY';
  entries: Value[] = [];

  override get members(): MemberTable {
    return arrayMembers;
  }

  /** Lists of entries are taken apart, and a null is skipped. */
  add(added: readonly Value[]): this {
    for (const entry of added.flatMap((each) => (isCollection(each) ? toList(each) : each))) {
      if (entry instanceof ConfiguratorEntry) append(this.entries, entry);
      else if (entry !== null) {
        throw illegalArgument(`Expected a configurator entry, not ${typeNameOf(entry)}.`);
      }
    }
    return this;
  }

  content(): Value {
    return this.entries;
  }
}

export const arrayMembers: Members<EntryArray> = new Members(
  instanceOf('ConfiguratorEntryArray', EntryArray),
);

arrayMembers.method('getEntries', [], ({ entries }) => entries);
arrayMembers.method('addEntry', [rest(ANY)], (array, entries) => array.add(entries));
arrayMembers.method('setEntries', [rest(ANY)], (array, entries) => {
  array.entries = [];
  return array.add(entries);
});

export function newConfigurator(
  state: ItemState,
  kind: InputKind,
  name: string,
  logicName: string,
): Parameter {
  return new Parameter(state, kind, name).set({ url: logicName });
}

const api = handleMembers();

api.method('createConfiguratorEntry', [], ({ state }) => new ConfiguratorEntry(state));
api.method('createConfiguratorEntry', [ANY, TEXT, optional(ANY)], ({ state }, type, name) => {
  const entry = new ConfiguratorEntry(state);
  entry.create(type, name);
  return entry;
});
api.method('createConfiguratorEntryArray', [rest(ANY)], (_, entries) =>
  new EntryArray().add(entries),
);

api.method('inlineConfigurator', [TEXT, TEXT], ({ state }, name, logicName) =>
  newConfigurator(state, KINDS.InlineConfigurator, name, logicName).getInput(),
);
api.method('configurator', [TEXT, TEXT, ANY, ANY], ({ state }, name, logicName, width, height) =>
  newConfigurator(state, KINDS.ConfiguratorInputBuilder, name, logicName)
    .configure({ width, height })
    .getInput(),
);
api.method('configurator', [TEXT, TEXT, optional(TEXT)], ({ state }, name, logicName, part) => {
  const values = newConfigurator(state, KINDS.ConfiguratorInputBuilder, name, logicName).getInput();
  return part !== undefined && values instanceof GroovyMap ? values.get(part) : values;
});

export { api as configuratorApi };
