import { blameScript } from '../errors.ts';
import type { Statement, StatementOf } from '../syntax/ast.ts';
import { parseScript } from '../syntax/parse.ts';
import type { Value } from '../values/value.ts';
import { Context, type Rules, type Unit } from './context.ts';
import { compileExpression } from './expressions.ts';
import { newFrame, type Environment, type Evaluate } from './frame.ts';
import { compileMethod } from './functions.ts';
import { membersOf, ScriptInstance } from './instance.ts';
import { Scope } from './scope.ts';
import { compileInitialValue, compileStatement } from './statements.ts';
import { compileWrite } from './variables.ts';

/** Compiled code. It keeps no values between runs, so it can be shared. */
export interface Script {
  /** Throws a `ScriptError` when the script fails. The environment's own errors pass through. */
  run(environment: Environment): Value;
  /** Whether it defines a method or a `@Field`. */
  readonly hasMembers: boolean;
  /** Gives the fields their values, and runs nothing else. It can throw as `run` does. */
  instantiate(environment: Environment): ScriptInstance;
}

export const RULES: Rules = { expression: compileExpression, statement: compileStatement };

function isField(node: Statement): node is StatementOf<'declare'> & { isField: true } {
  return node.kind === 'declare' && node.isField;
}

/** Fields get their values before the first statement runs, wherever they are written. */
function compileFields(statements: Statement[], unit: Unit): Evaluate[] {
  const fields = statements.filter(isField).flatMap(({ variables }) => variables);
  for (const field of fields) unit.fields.declare(field);
  const context = new Context(unit);
  return fields.map((field) => {
    const evaluate = compileInitialValue(field, context);
    const write = compileWrite(field.name, field.at, context);
    return (frame) => write(frame, evaluate(frame));
  });
}

export function compileStatements(statements: Statement[], rules: Rules, name = 'Script'): Script {
  const methods = statements.filter((node) => node.kind === 'method');
  const unit: Unit = {
    rules,
    fields: new Scope(),
    methods: new Map(methods.map(({ name }) => [name, []])),
    depth: 0,
  };

  const initializers = compileFields(statements, unit);
  for (const method of methods) unit.methods.get(method.name)?.push(compileMethod(method, unit));
  const body = new Context(unit).sequence(
    statements.filter((node) => node.kind !== 'method' && node.kind !== 'import' && !isField(node)),
    true,
  );

  const program = { name, unit, members: membersOf(unit), body };

  function instantiate(environment: Environment): ScriptInstance {
    const frame = newFrame({ environment, fields: [], undeclared: null });
    try {
      for (const initialize of initializers) initialize(frame);
    } catch (error) {
      throw blameScript(error);
    }
    return new ScriptInstance(program, frame.execution);
  }

  return {
    hasMembers: methods.length > 0 || initializers.length > 0,
    instantiate,
    run: (environment) => instantiate(environment).run(),
  };
}

/** Throws a `ScriptError` that has a position. Errors carry `name` as their `scriptName`. */
export function compileScript(source: string, name?: string): Script {
  return compileStatements(parseScript(source, name), RULES, name);
}
