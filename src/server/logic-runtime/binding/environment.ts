/** The names that an element can use without declaring them. */
import type {
  Environment,
  GroovyObject,
  Script,
  ScriptInstance,
  Value,
} from '../../../logic/index.ts';
import { remembered } from '../run/data-cache.ts';
import type { ItemState } from '../run/item-state.ts';
import { distMembers } from './analytics/dist.ts';
import { API, CLASSES } from './api.ts';
import { Handle } from './handle.ts';
import { Libraries } from './libraries.ts';
import { refuseLaterVariable } from './not-yet.ts';
import { olderFunctions } from './older-syntax.ts';
import { processorMembers } from './processor.ts';
import { bindingOf } from './workflow.ts';

export class ItemEnvironment implements Environment {
  readonly functions: GroovyObject;
  private readonly state: ItemState;
  private readonly api: Handle;
  private libs: Libraries | null = null;
  private instances: Map<Script, ScriptInstance> | null = null;

  constructor(state: ItemState) {
    this.state = state;
    this.api = new Handle('api', API, state);
    this.functions = new Handle('functions', olderFunctions, state);
  }

  variable(name: string): Value | undefined {
    const provided = this.provided(name);
    return provided === undefined ? this.element(name) : provided;
  }

  /** An element as an object. Its own statements and other elements share its fields. */
  instanceOf(script: Script): ScriptInstance {
    this.instances ??= new Map();
    return remembered(this.instances, script, () => script.instantiate(this));
  }

  /** What libraries see too. */
  private provided(name: string): Value | undefined {
    if (name === 'out') return this.state.out;
    if (name === 'api') return this.api;
    if (name === 'input') return this.state.input;
    if (name === 'libs') return (this.libs ??= this.newLibraries());
    if (name === 'dist' && this.state.run.request.load?.isDistributed) {
      return new Handle(name, distMembers, this.state);
    }
    if (name === this.state.run.request.header?.processor) {
      return new Handle(name, processorMembers, this.state);
    }
    return CLASSES.get(name) ?? bindingOf(this.state, name);
  }

  private newLibraries(): Libraries {
    const host = { functions: this.functions, variable: (name: string) => this.provided(name) };
    return new Libraries(this.state.run, host);
  }

  /** One that has methods or fields is an object. Any other stands for its value. */
  private element(name: string): Value | undefined {
    const { run, out } = this.state;
    const index = run.elementIndexes.get(name);
    if (index === undefined) {
      refuseLaterVariable(name);
      const value = out.lookup(name.charAt(0).toUpperCase() + name.slice(1));
      // A load's logic is also run to collect its inputs, and to test it.
      return value === undefined && name === 'dist' ? null : value;
    }
    const script = run.steps[index]?.script;
    return script?.hasMembers ? this.instanceOf(script) : out.lookup(name);
  }
}
