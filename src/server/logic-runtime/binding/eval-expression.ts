/** Arithmetic in a string, worked out in binary floats as `api.evalExpression` promises. */
import { illegalArgument } from '../../../logic/index.ts';
import { Limits } from '../../../protocol/limits.ts';

const TOKEN = /\d+\.?\d*|\.\d+|[a-z]+|\S/g;
const NUMBER = /^\.?\d/;

class Arithmetic {
  private readonly tokens: string[];

  constructor(text: string) {
    this.tokens = (text.match(TOKEN) ?? []).reverse();
  }

  whole(): number {
    const value = this.sum();
    if (this.tokens.length > 0) throw this.unexpected();
    return value;
  }

  private sum(): number {
    let value = this.product();
    for (;;) {
      if (this.take('+')) value += this.product();
      else if (this.take('-')) value -= this.product();
      else return value;
    }
  }

  private product(): number {
    let value = this.factor();
    for (;;) {
      if (this.take('*')) value *= this.factor();
      else if (this.take('/')) value /= this.factor();
      else return value;
    }
  }

  private factor(): number {
    if (this.take('+')) return this.factor();
    if (this.take('-')) return -this.factor();
    const base = this.operand();
    return this.take('^') ? base ** this.factor() : base;
  }

  private operand(): number {
    if (this.take('sqrt')) return Math.sqrt(this.operand());
    if (NUMBER.test(this.tokens.at(-1) ?? '')) return Number(this.tokens.pop());
    if (!this.take('(')) throw this.unexpected();
    const value = this.sum();
    if (!this.take(')')) throw this.unexpected();
    return value;
  }

  private take(token: string): boolean {
    return this.tokens.at(-1) === token && this.tokens.pop() !== undefined;
  }

  private unexpected(): Error {
    const token = this.tokens.at(-1);
    const fault = token === undefined ? 'ends too soon' : `has an unexpected "${token}"`;
    return illegalArgument(`The expression ${fault}.`);
  }
}

export function evaluateArithmetic(text: string): number {
  if (text.length <= Limits.textLength) return new Arithmetic(text).whole();
  throw illegalArgument(`An expression has at most ${Limits.textLength} characters.`);
}
