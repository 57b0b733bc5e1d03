/** A script as an object, whose methods and fields other scripts can use. */
import { accessorName } from '../gdk/dispatch.ts';
import { GroovyObject, type MemberTable, type Value } from '../values/value.ts';
import type { Unit } from './context.ts';
import { cellAt, type Execution } from './frame.ts';
import { callBestMethod } from './functions.ts';

/** What `this` is. */
export class ScriptObject extends GroovyObject {
  readonly typeName: string;
  readonly execution: Execution;
  private readonly unit: Unit;

  constructor(unit: Unit, execution: Execution) {
    super();
    this.typeName = unit.name;
    this.unit = unit;
    this.execution = execution;
  }

  override get members(): MemberTable {
    return this.unit.members;
  }

  /** From outside, a getter goes before the field of its name. */
  override property(name: string): Value | undefined {
    const { fields, methods, imports } = this.unit;
    const field = fields.resolve(name);
    if (!field) return imports.enums.get(name) ?? this.execution.undeclared?.get(name);
    if (methods.has(accessorName('get', name))) return undefined;
    return cellAt(this.execution.fields, field.slot).value;
  }

  override setProperty(name: string, value: Value): boolean {
    const { fields, methods } = this.unit;
    const field = fields.resolve(name);
    if (!field || methods.has(accessorName('set', name))) return false;
    cellAt(this.execution.fields, field.slot).value = field.type ? field.type.cast(value) : value;
    return true;
  }
}

export class ScriptInstance extends ScriptObject {
  private readonly runBody: (execution: Execution) => Value;

  constructor(unit: Unit, execution: Execution, runBody: (execution: Execution) => Value) {
    super(unit, execution);
    this.runBody = runBody;
  }

  /** Runs the script's statements, which share their fields with the methods. */
  run(): Value {
    return this.runBody(this.execution);
  }
}

/** The methods that a script defines, as they are called on its instances. */
export function membersOf(methods: Unit['methods']): MemberTable {
  return {
    names: () => methods.keys(),
    overloads(name) {
      const candidates = methods.get(name) ?? [];
      const invoke = (self: Value, args: Value[]): Value | undefined =>
        self instanceof ScriptObject ? callBestMethod(candidates, self.execution, args) : undefined;
      return candidates.map(({ signature }) => ({ signature, invoke }));
    },
  };
}
