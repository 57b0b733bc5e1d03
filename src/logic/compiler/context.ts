import { syntaxError } from '../errors.ts';
import { formatCount, ScriptLimits } from '../limits.ts';
import { GroovyType } from '../operations/types.ts';
import type { Declared, Expression, Statement, TypeName } from '../syntax/ast.ts';
import type { MemberTable, Value } from '../values/value.ts';
import { Flow, type Evaluate, type Execute, type Execution } from './frame.ts';
import type { Imports } from './imports.ts';
import { Scope, type Variable } from './scope.ts';

/** A method that a script defines. */
export interface ScriptMethod {
  readonly signature: string;
  /** The lower the better, and infinite when the arguments do not fit. */
  fit(args: Value[]): number;
  invoke(execution: Execution, args: Value[]): Value;
}

/** The two rules that every part of the compiler comes back to. */
export interface Rules {
  expression: (node: Expression, context: Context) => Evaluate;
  /** A statement in tail position gives the implicit result. */
  statement: (node: Statement, context: Context, isTail: boolean) => Execute;
}

/** What all the code of one script shares while it is compiled. */
export interface Unit {
  readonly name: string;
  readonly rules: Rules;
  readonly imports: Imports;
  readonly fields: Scope;
  /** Every name is here before any code is compiled; its overloads are added later. */
  readonly methods: ReadonlyMap<string, ScriptMethod[]>;
  /** The same methods, as they are called from outside. */
  readonly members: MemberTable;
  depth: number;
}

export function resultOf(execute: Execute): Evaluate {
  return (frame) => {
    execute(frame);
    return frame.result;
  };
}

/** Where in a script the compiler is. */
export class Context {
  readonly unit: Unit;
  readonly scope: Scope;
  /** The statements `break` and `continue` that may stand here, with or without a label. */
  readonly jumps: readonly string[];

  constructor(unit: Unit, scope = new Scope(), jumps: Context['jumps'] = []) {
    this.unit = unit;
    this.scope = scope;
    this.jumps = jumps;
  }

  allowing(...jumps: Context['jumps']): Context {
    return new Context(this.unit, this.scope, [...this.jumps, ...jumps]);
  }

  typeOf({ name, isArray }: TypeName): GroovyType {
    const { imports } = this.unit;
    return new GroovyType({ name: imports.className(name), isArray }, imports.declaredClass(name));
  }

  declare(declared: Declared, scope = this.scope): Variable {
    return scope.declare(declared, declared.type && this.typeOf(declared.type));
  }

  expression(node: Expression): Evaluate {
    const { unit } = this;
    if (unit.depth >= ScriptLimits.expressionDepth) {
      const limit = formatCount(ScriptLimits.expressionDepth);
      throw syntaxError(`The expression chains more than ${limit} operations.`, node.at);
    }
    unit.depth += 1;
    const evaluate = unit.rules.expression(node, this);
    unit.depth -= 1;
    return evaluate;
  }

  /** Compiles statements whose variables stay in sight afterwards. */
  sequence(nodes: readonly Statement[], isTail = false): Execute {
    const steps = nodes.map((node, index) =>
      this.unit.rules.statement(node, this, isTail && index === nodes.length - 1),
    );
    const [first, second] = steps;
    if (first && !second) return first;
    if (first && second && steps.length === 2) {
      return (frame) => {
        const flow = first(frame);
        return flow === Flow.next ? second(frame) : flow;
      };
    }
    return (frame) => {
      for (const step of steps) {
        const flow = step(frame);
        if (flow !== Flow.next) return flow;
      }
      return Flow.next;
    };
  }

  /** The statements of a script, a method or a closure, and the value that they yield. */
  body(nodes: readonly Statement[]): Evaluate {
    const [only] = nodes.length === 1 ? nodes : [];
    if (only?.kind === 'expression') return this.expression(only.expression);
    if (only?.kind === 'return' && only.value) return this.expression(only.value);
    return resultOf(this.block(nodes, true));
  }

  block(nodes: readonly Statement[], isTail = false): Execute {
    return this.scope.inBlock(() => this.sequence(nodes, isTail));
  }
}
