import type { Position } from '../errors.ts';
import type { Value } from '../values/value.ts';

/** A type as written, without its package and its type arguments. */
export interface TypeName {
  name: string;
  isArray: boolean;
}

export interface Spread {
  kind: 'spread';
  value: Expression;
}

/** An argument of a call or a member of a list. */
export type Argument = Expression | Spread;

export type MapMember = Spread | { kind: 'entry'; key: Expression; value: Expression };

/** The three ways to reach a member: `a.b`, `a?.b` and `a*.b`. */
export type Navigation = '.' | '?.' | '*.';

export interface Parameter {
  name: string;
  type: TypeName | null;
  defaultValue: Expression | null;
  at: Position;
}

export type Expression = { at: Position } & (
  | { kind: 'literal'; value: Value }
  | { kind: 'template'; parts: Expression[] }
  | { kind: 'list'; members: Argument[] }
  | { kind: 'map'; members: MapMember[] }
  /** Without `->` the parameters are null, and the closure takes `it`. */
  | { kind: 'closure'; parameters: Parameter[] | null; body: Statement[] }
  | { kind: 'variable'; name: string }
  | { kind: 'property'; target: Expression; navigation: Navigation; name: Expression }
  | { kind: 'this' }
  /** `isSafe` for `a?[b]`. */
  | { kind: 'index'; target: Expression; index: Expression; isSafe: boolean }
  | { kind: 'methodPointer'; target: Expression; name: Expression }
  | { kind: 'call'; name: string; args: Argument[] }
  | {
      kind: 'methodCall';
      target: Expression;
      navigation: Navigation;
      name: Expression;
      args: Argument[];
    }
  | { kind: 'new'; type: TypeName; args: Argument[] }
  | { kind: 'newArray'; type: TypeName; sizes: Expression[] }
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | {
      kind: 'typed';
      operator: 'as' | 'cast' | 'instanceof' | '!instanceof';
      operand: Expression;
      type: TypeName;
    }
  | { kind: 'ternary'; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  /** `operator` is the `+` of `+=`, or null for a plain assignment. */
  | { kind: 'assign'; operator: string | null; target: Expression; value: Expression }
  | { kind: 'multipleAssign'; targets: Expression[]; value: Expression }
  | { kind: 'increment'; operator: '+' | '-'; isPrefix: boolean; target: Expression }
);

export interface Declared {
  name: string;
  type: TypeName | null;
  at: Position;
}

export interface Declarator extends Declared {
  value: Expression | null;
}

export interface SwitchCase {
  /** Null for `default`. */
  test: Expression | null;
  body: Statement[];
}

export interface CatchClause {
  classNames: string[];
  variable: Declared;
  body: Statement[];
}

export type Statement = { at: Position } & (
  | { kind: 'expression'; expression: Expression }
  | { kind: 'declare'; variables: Declarator[]; isField: boolean }
  | { kind: 'destructure'; variables: Declared[]; value: Expression }
  | {
      kind: 'method';
      name: string;
      returnType: TypeName | null;
      parameters: Parameter[];
      body: Statement[];
    }
  | { kind: 'if'; condition: Expression; whenTrue: Statement[]; whenFalse: Statement[] }
  /** `while`, `do` and the three-part `for`. */
  | {
      kind: 'loop';
      label?: string;
      /** As in a `do` loop. */
      skipsFirstTest?: boolean;
      setup: Statement[];
      condition: Expression | null;
      updates: Expression[];
      body: Statement[];
    }
  | { kind: 'forIn'; label?: string; variable: Declared; source: Expression; body: Statement[] }
  | { kind: 'switch'; subject: Expression; cases: SwitchCase[] }
  | { kind: 'try'; body: Statement[]; catches: CatchClause[]; cleanup: Statement[] }
  | { kind: 'return'; value: Expression | null }
  | { kind: 'throw'; value: Expression }
  | { kind: 'assert'; condition: Expression; message: Expression | null }
  | { kind: 'break' | 'continue'; label: string | null }
  /** The path may end in `*`. */
  | { kind: 'import'; path: string[]; isStatic: boolean; alias: string | null }
  | { kind: 'enum'; name: string; constants: string[] }
);

export type ExpressionOf<Kind> = Extract<Expression, { kind: Kind }>;
export type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;
