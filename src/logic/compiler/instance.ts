/** A script as an object, whose methods and fields other scripts can use. */
import { blameScript } from '../errors.ts';
import { accessorName } from '../gdk/dispatch.ts';
import { GroovyObject, type MemberTable, type Value } from '../values/value.ts';
import type { Unit } from './context.ts';
import { cellAt, newFrame, type Execute, type Execution } from './frame.ts';
import { callBestMethod } from './functions.ts';

/** What the instances of one script share. */
export interface Program {
  readonly name: string;
  readonly unit: Unit;
  readonly members: MemberTable;
  readonly body: Execute;
}

export class ScriptInstance extends GroovyObject {
  readonly typeName: string;
  readonly execution: Execution;
  private readonly program: Program;

  constructor(program: Program, execution: Execution) {
    super();
    this.typeName = program.name;
    this.program = program;
    this.execution = execution;
  }

  override get members(): MemberTable {
    return this.program.members;
  }

  /** Runs the script's statements, which share their fields with the methods. */
  run(): Value {
    const frame = newFrame(this.execution);
    try {
      this.program.body(frame);
    } catch (error) {
      throw blameScript(error);
    }
    return frame.result;
  }

  /** From outside, a getter goes before the field of its name. */
  override property(name: string): Value | undefined {
    const { fields, methods } = this.program.unit;
    const field = fields.resolve(name);
    if (!field) return this.execution.undeclared?.get(name);
    if (methods.has(accessorName('get', name))) return undefined;
    return cellAt(this.execution.fields, field.slot).value;
  }

  override setProperty(name: string, value: Value): boolean {
    const { fields, methods } = this.program.unit;
    const field = fields.resolve(name);
    if (!field || methods.has(accessorName('set', name))) return false;
    cellAt(this.execution.fields, field.slot).value = field.type ? field.type.cast(value) : value;
    return true;
  }
}

/** The methods that a script defines, as they are called on its instances. */
export function membersOf({ methods }: Unit): MemberTable {
  return {
    names: () => methods.keys(),
    overloads(name) {
      const candidates = methods.get(name) ?? [];
      const invoke = (self: Value, args: Value[]): Value | undefined =>
        self instanceof ScriptInstance
          ? callBestMethod(candidates, self.execution, args)
          : undefined;
      return candidates.map(({ signature }) => ({ signature, invoke }));
    },
  };
}
