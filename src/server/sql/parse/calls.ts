/** What may follow a function's operands: WITHIN GROUP, FILTER and OVER. */
import { isAggregate } from '../../expressions/aggregates.ts';
import { readExpression } from '../../expressions/parse.ts';
import {
  ExpressionError,
  operation,
  type Expression,
  type Operation,
} from '../../expressions/syntax.ts';
import type { Tokens } from '../../expressions/tokens.ts';
import type { Frame, FrameEdge, WindowCall } from '../syntax.ts';
import { inParentheses, readCount, readListBy, readOrder } from './clauses.ts';

const CURRENT_ROW: FrameEdge = { side: 'PRECEDING', rows: 0 };

function readWithinGroup(tokens: Tokens, call: Operation): Operation {
  const [key, second] = inParentheses(tokens, () => readOrder(tokens));
  if (!call.name.startsWith('PERCENTILE_') || !key || second || key.isDescending) {
    throw new ExpressionError(
      'WITHIN GROUP is for PERCENTILE_CONT and PERCENTILE_DISC, ordered by one rising value.',
    );
  }
  return { ...call, operands: [key.expression, ...call.operands] };
}

/** Every aggregate passes over empty values, so the rows that fail are given one. */
function readFilter(tokens: Tokens, call: Operation): Operation {
  if (!isAggregate(call)) throw new ExpressionError(`${call.name} cannot take FILTER.`);
  const condition = inParentheses(tokens, () => {
    tokens.expect('WHERE');
    return readExpression(tokens);
  });
  const [value = { kind: 'constant', value: true }, ...others] = call.operands;
  const chosen = operation('CASE', condition, value, { kind: 'constant', value: null });
  return { ...call, operands: [chosen, ...others] };
}

function readEdge(tokens: Tokens, unit: Frame['unit']): FrameEdge {
  if (tokens.accept('CURRENT', 'ROW')) return CURRENT_ROW;
  const isUnbounded = tokens.accept('UNBOUNDED');
  if (!isUnbounded && unit === 'RANGE') throw tokens.unexpected('UNBOUNDED or CURRENT ROW');
  const rows = isUnbounded ? null : readCount(tokens, 'ROWS');
  const side = tokens.acceptOneOf(['PRECEDING', 'FOLLOWING'] as const);
  if (!side) throw tokens.unexpected('PRECEDING or FOLLOWING');
  return { side, rows };
}

function readFrame(tokens: Tokens): Frame | undefined {
  const unit = tokens.acceptOneOf(['ROWS', 'RANGE'] as const);
  if (!unit) return undefined;
  if (!tokens.accept('BETWEEN')) return { unit, start: readEdge(tokens, unit), end: CURRENT_ROW };
  const start = readEdge(tokens, unit);
  tokens.expect('AND');
  return { unit, start, end: readEdge(tokens, unit) };
}

function readWindow(tokens: Tokens, { name, operands, distinct }: Operation): WindowCall {
  if (distinct) throw new ExpressionError(`${name} cannot take DISTINCT together with OVER.`);
  const partitions = readListBy(tokens, 'PARTITION', () => readExpression(tokens));
  const order = readOrder(tokens);
  return {
    kind: 'operation',
    name: 'OVER',
    operands: [...operands, ...partitions, ...order.map(({ expression }) => expression)],
    window: {
      functionName: name,
      argumentCount: operands.length,
      directions: order.map(({ isDescending, nulls }) => ({ isDescending, nulls })),
      frame: readFrame(tokens),
    },
  };
}

export function finishCall(tokens: Tokens, bare: Operation): Expression {
  const ordered = tokens.accept('WITHIN', 'GROUP') ? readWithinGroup(tokens, bare) : bare;
  const hasFilter = tokens.sees('FILTER', '(') && tokens.accept('FILTER');
  const call = hasFilter ? readFilter(tokens, ordered) : ordered;
  return tokens.accept('OVER') ? inParentheses(tokens, () => readWindow(tokens, call)) : call;
}
