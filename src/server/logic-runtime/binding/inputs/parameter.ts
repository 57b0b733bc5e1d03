/** One input. The same object serves as the builder and as the parameter that it builds. */
import {
  ANY,
  append,
  display,
  GroovyMap,
  illegalArgument,
  instanceOf,
  isCollection,
  JsonConvertible,
  MAP,
  Members,
  rest,
  TEXT,
  toJson,
  toList,
  typeNameOf,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import { unmetBound } from '../../../../protocol/input-bounds.ts';
import { inputConfigSchema } from '../../../../protocol/shapes/inputs.ts';
import { shortText, type ItemState } from '../../run/item-state.ts';
import { allFilters, Filter, filtersOfLogic, filterToMap } from '../filters.ts';
import { declareSettings, mapOf } from '../settings.ts';
import type { InputKind } from './kinds.ts';

const BOUNDS = ['from', 'to', 'minLength', 'maxLength'];

export class Parameter extends JsonConvertible {
  readonly typeName = 'ContextParameter';
  readonly name: string;
  readonly fields: GroovyMap;
  readonly config = new GroovyMap();
  /** Of a layout. */
  readonly children: Value[] = [];
  private readonly state: ItemState;
  private readonly kind: InputKind;

  constructor(state: ItemState, kind: InputKind, name: string) {
    super();
    this.state = state;
    this.kind = kind;
    this.name = shortText(name);
    const { type, url = null, dataType } = kind;
    this.fields = mapOf({ name: this.name, label: this.name, type, value: null, url });
    if (dataType) this.config.set('dataType', dataType);
  }

  override get members(): MemberTable {
    return parameterMembers;
  }

  set(fields: Record<string, Value>): this {
    this.fields.setAll(Object.entries(fields));
    return this;
  }

  configure(settings: Record<string, Value>): this {
    this.config.setAll(Object.entries(settings));
    return this;
  }

  /** A map gives the options with their labels. */
  setOptions(options: Value[]): this {
    const [only] = options;
    if (only instanceof GroovyMap) {
      return this.configure({ labels: only }).setOptions([...only.keys()]);
    }
    return this.set({ valueOptions: options.filter((option) => option !== null).map(shortText) });
  }

  /** A configurator's logic sees what the user has entered so far. */
  withEnteredValue(): this {
    const { input } = this.state;
    return input.has(this.name) ? this.set({ value: input.get(this.name) }) : this;
  }

  declare(): this {
    this.state.declareInput(this.name, this);
    return this;
  }

  /** Declares the input, and gives the user's value or else the default. */
  getInput(): Value {
    const { state, name } = this.declare();
    const given = state.input.get(name);
    const value = given === null || given === '' ? this.defaultValue() : this.read(given);
    state.recordRead(() => ({
      call: `Input(${name})`,
      title: `Input: ${display(this.fields.get('label'))}`,
      value: display(value),
    }));
    return value;
  }

  content(): GroovyMap {
    const map = GroovyMap.from(this.fields.entries());
    map.set('parameterConfig', this.config);
    if (this.fields.get('filterFormulaName') !== null) map.set('filter', this.filterOfLogic());
    if (this.children.length > 0) map.set('inputs', this.children);
    return map;
  }

  /** A picker is sent the filter that its logic gives, so that a search need not run the logic. */
  private filterOfLogic(): Value {
    const name = display(this.fields.get('filterFormulaName'));
    const filters = filtersOfLogic(this.state, name, this.fields.get('filterFormulaParam'));
    return filterToMap(allFilters(filters));
  }

  private defaultValue(): Value {
    const value = this.fields.get('value');
    return value === null ? null : (this.kind.read(value) ?? value);
  }

  private unmetBound(value: Value): string | null {
    if (!BOUNDS.some((name) => this.config.has(name))) return null;
    return unmetBound(toJson(value), inputConfigSchema.parse(toJson(this.config)));
  }

  private read(given: Value): Value {
    const value = this.kind.read(given);
    const demand = value === undefined ? this.kind.expected : this.unmetBound(value);
    if (value !== undefined && demand === null) return value;
    throw illegalArgument(`The input ${this.name} must be ${demand}, not "${display(given)}".`);
  }
}

export const PARAMETER = instanceOf('ContextParameter', Parameter);

/** A parameter, or the map that `buildMap` made of one. */
export function requireInput(input: Value): Parameter | GroovyMap {
  if (input instanceof Parameter || input instanceof GroovyMap) return input;
  throw illegalArgument(`An input must be a parameter or a map, not ${typeNameOf(input)}.`);
}

export const parameterMembers: Members<Parameter> = new Members(PARAMETER);

declareSettings(parameterMembers, ({ fields }) => fields, {
  values: `label labelTranslations value valueHint url parameterGroup required readOnly
    alwaysEditable addUnknownValues filterFormulaName filterFormulaParam`.split(/\s+/),
});
declareSettings(parameterMembers, ({ config }) => config, {
  values: `formatType labels helpText helpLink placeholderText title message inputType from to
    minLength maxLength noRefresh autoFocus flex width height collapsed sortType validationType
    columnValueOptions canModifyRows disableRowSelection enableClientFilter
    noCellRefresh`.split(/\s+/),
  lists: [
    'columnLabels',
    'columns',
    'columnType',
    'readOnlyColumns',
    'hiddenColumns',
    'requiredColumns',
  ],
});

const members = parameterMembers;

members.method('getName', [], ({ name }) => name);
members.method('getType', [], ({ fields }) => fields.get('type'));
members.method('getValueOptions', [], ({ fields }) => fields.get('valueOptions'));
members.method('getParameterConfig', [], ({ config }) => config);
members.method('getInputs', [], ({ children }) => children);

members.method(['setOptions', 'setValueOptions'], [rest(ANY)], (input, options) =>
  input.setOptions(options),
);
members.method('setMin', [ANY], (input, from) => input.configure({ from }));
members.method('setMax', [ANY], (input, to) => input.configure({ to }));
members.method('setColumnTypes', [rest(ANY)], (input, types) =>
  input.configure({ columnType: types.map(display) }),
);
members.method('setFilter', [instanceOf('Filter', Filter)], (input, filter) =>
  input.set({ filter: filterToMap(filter) }),
);
members.chainable(
  ['setConfigParameter', 'addParameterConfigEntry'],
  [TEXT, ANY],
  (input, name, value) => input.config.set(name, value),
);
members.chainable(['setConfigValues', 'setParameterConfig'], [MAP], ({ config }, settings) =>
  config.setAll(settings.entries()),
);
members.chainable(['addInput', 'addInputs'], [ANY], ({ children }, added) => {
  for (const input of isCollection(added) ? toList(added) : [added]) {
    append(children, requireInput(input));
  }
});

members.method('getInput', [], (input) => input.getInput());
members.method('buildContextParameter', [], (input) => input.withEnteredValue());
members.method('buildMap', [], (input) => input.content());
