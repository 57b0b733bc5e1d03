import { blameScript } from '../errors.ts';
import type { Statement, StatementOf } from '../syntax/ast.ts';
import { parseScript } from '../syntax/parse.ts';
import type { Value } from '../values/value.ts';
import { Context, type Rules, type Unit } from './context.ts';
import { compileExpression } from './expressions.ts';
import { newFrame, type Environment, type Evaluate } from './frame.ts';
import { compileMethod } from './functions.ts';
import { Scope } from './scope.ts';
import { compileInitialValue, compileStatement } from './statements.ts';
import { compileWrite } from './variables.ts';

/** Compiled code. It keeps no values between runs, so it can be shared. */
export interface Script {
  /** Throws a `ScriptError` when the script fails. The environment's own errors pass through. */
  run(environment: Environment): Value;
}

const RULES: Rules = { expression: compileExpression, statement: compileStatement };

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

/** Throws a `ScriptError` that has a position. */
export function compileScript(source: string): Script {
  const statements = parseScript(source);
  const methods = statements.filter((node) => node.kind === 'method');
  const unit: Unit = {
    rules: RULES,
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

  return {
    run(environment) {
      const frame = newFrame({ environment, fields: [], undeclared: null });
      try {
        for (const initialize of initializers) initialize(frame);
        body(frame);
      } catch (error) {
        throw blameScript(error);
      }
      return frame.result;
    },
  };
}
