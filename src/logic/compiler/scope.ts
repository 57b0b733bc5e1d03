import { syntaxError } from '../errors.ts';
import type { GroovyType } from '../operations/types.ts';
import type { Declared } from '../syntax/ast.ts';

export interface Variable {
  slot: number;
  type: GroovyType | null;
}

/** A variable of the enclosing code, and the slot that it has inside a closure. */
export interface Capture {
  outerSlot: number;
  slot: number;
}

/** Gives each variable of one script body, method or closure its slot in the frame. */
export class Scope {
  readonly captures: Capture[] = [];
  /** Final once all the code of the scope is compiled. */
  slotCount = 0;
  private readonly outer: Scope | null;
  private readonly captured = new Map<string, Variable>();
  private readonly visible = new Map<string, Variable>();
  /** The keys of `visible`, in the order of their declaration. */
  private readonly names: string[] = [];

  /** Only a closure has an outer scope. */
  constructor(outer: Scope | null = null) {
    this.outer = outer;
  }

  declare({ name, at }: Declared, type: GroovyType | null): Variable {
    if (this.visible.has(name)) throw syntaxError(`The variable ${name} is already declared.`, at);
    const variable = { slot: this.slotCount++, type };
    this.visible.set(name, variable);
    this.names.push(name);
    return variable;
  }

  resolve(name: string): Variable | null {
    const known = this.visible.get(name) ?? this.captured.get(name);
    if (known) return known;
    const outer = this.outer?.resolve(name);
    if (!outer) return null;

    const variable = { slot: this.slotCount++, type: outer.type };
    this.captured.set(name, variable);
    this.captures.push({ outerSlot: outer.slot, slot: variable.slot });
    return variable;
  }

  /** What is declared during `compile` is out of sight afterwards. */
  inBlock<Result>(compile: () => Result): Result {
    const countBefore = this.names.length;
    const result = compile();
    for (const name of this.names.splice(countBefore)) this.visible.delete(name);
    return result;
  }
}
