import { blameScript } from '../errors.ts';
import type { Statement, StatementOf } from '../syntax/ast.ts';
import { parseScript } from '../syntax/parse.ts';
import type { Value } from '../values/value.ts';
import { Context, type Rules, type Unit } from './context.ts';
import { compileExpression } from './expressions.ts';
import { newCells, newFrame, type Environment, type Evaluate, type Execution } from './frame.ts';
import { compileMethod } from './functions.ts';
import { Imports } from './imports.ts';
import { membersOf, ScriptInstance } from './instance.ts';
import { Scope } from './scope.ts';
import { compileInitialValue, compileStatement } from './statements.ts';
import { compileWrite } from './variables.ts';

/** Compiled code. It keeps no values between runs, so it can be shared. */
export interface Script {
  /** Throws a `ScriptError` when the script fails. The environment's own errors pass through. */
  run(environment: Environment): Value;
  /** Whether it defines a method, a `@Field` or an enum. */
  readonly hasMembers: boolean;
  /** Gives the fields their values, and runs nothing else. It can throw as `run` does. */
  instantiate(environment: Environment): ScriptInstance;
}

export const RULES: Rules = { expression: compileExpression, statement: compileStatement };

function isField(node: Statement): node is StatementOf<'declare'> & { isField: true } {
  return node.kind === 'declare' && node.isField;
}

function isInBody(node: Statement): boolean {
  return !['method', 'import', 'enum'].includes(node.kind) && !isField(node);
}

/** Fields get their values before the first statement runs, wherever they are written. */
function compileFields(statements: Statement[], unit: Unit): Evaluate[] {
  const fields = statements.filter(isField).flatMap(({ variables }) => variables);
  const context = new Context(unit);
  for (const field of fields) context.declare(field, unit.fields);
  return fields.map((field) => {
    const evaluate = compileInitialValue(field, context);
    const write = compileWrite(field.name, field.at, context);
    return (frame) => write(frame, evaluate(frame));
  });
}

export function compileStatements(statements: Statement[], rules: Rules, name = 'Script'): Script {
  const definitions = statements.filter((node) => node.kind === 'method');
  const methods: Unit['methods'] = new Map(definitions.map((method) => [method.name, []]));
  const imports = new Imports(statements);
  const members = membersOf(methods);
  const unit: Unit = { name, rules, imports, fields: new Scope(), methods, members, depth: 0 };

  const initializers = compileFields(statements, unit);
  for (const method of definitions) methods.get(method.name)?.push(compileMethod(method, unit));
  const context = new Context(unit);
  const body = context.body(statements.filter(isInBody));
  const { slotCount } = context.scope;

  function initialize(environment: Environment): Execution {
    const execution = { environment, fields: newCells(initializers.length), undeclared: null };
    if (initializers.length === 0) return execution;
    try {
      for (const initializer of initializers) initializer(newFrame(execution, 0));
    } catch (error) {
      throw blameScript(error);
    }
    return execution;
  }

  function runBody(execution: Execution): Value {
    try {
      return body(newFrame(execution, slotCount));
    } catch (error) {
      throw blameScript(error);
    }
  }

  return {
    hasMembers: methods.size + initializers.length + imports.enums.size > 0,
    instantiate: (environment) => new ScriptInstance(unit, initialize(environment), runBody),
    run: (environment) => runBody(initialize(environment)),
  };
}

/** Throws a `ScriptError` that has a position. Errors carry `name` as their `scriptName`. */
export function compileScript(source: string, name?: string): Script {
  return compileStatements(parseScript(source, name), RULES, name);
}
