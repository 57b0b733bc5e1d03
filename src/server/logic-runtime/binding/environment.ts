/** The names that an element can use without declaring them. */
import { fromJson, type Environment, type GroovyObject, type Value } from '../../../logic/index.ts';
import type { ItemState } from '../run/item-state.ts';
import { ownValue } from '../run/own-value.ts';
import { API, CLASSES } from './api.ts';
import { Handle } from './handle.ts';
import { olderFunctions } from './older-syntax.ts';
import { workflowMembers } from './workflow.ts';

export class ItemEnvironment implements Environment {
  readonly functions: GroovyObject;
  private readonly state: ItemState;
  private readonly api: Handle;
  /** Made on first use and then kept, so that a change to one lasts for the item. */
  private bindings: Map<string, Value> | null = null;

  constructor(state: ItemState) {
    this.state = state;
    this.api = new Handle('api', API, state);
    this.functions = new Handle('functions', olderFunctions, state);
  }

  variable(name: string): Value | undefined {
    if (name === 'out') return this.state.out;
    if (name === 'api') return this.api;
    if (name === 'input') return this.state.input;
    const provided = CLASSES.get(name) ?? this.binding(name);
    return provided === undefined ? this.state.out.lookup(name) : provided;
  }

  private binding(name: string): Value | undefined {
    const { state } = this;
    if (name === 'workflow' && state.run.request.mode === 'workflow') {
      return new Handle('workflow', workflowMembers, state);
    }
    const json = ownValue(state.item.bindings, name);
    if (json === undefined) return undefined;
    this.bindings ??= new Map();
    if (!this.bindings.has(name)) this.bindings.set(name, fromJson(json));
    return this.bindings.get(name);
  }
}
