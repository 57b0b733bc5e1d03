import { expect, it } from 'vitest';
import { analyse, isKnownMethod, iterables, listMethods } from './index.ts';

const names = (uses) => uses.map(({ name }) => name);

it('finds what a script asks of its host', () => {
  const analysis = analyse(`@Field RATE = 2
def getHalf() { 0.5 }
def cost = api.product("Cost").abs()
api.local.seen = out['Base'] * RATE * half
total = libs.Shared.Rounding.round(cost, Math.PI)
[total].collect { it + Freight + Product("Weight") }`);

  expect(analysis.chains.map(({ path, isCall }) => path.join('.') + (isCall ? '()' : ''))).toEqual([
    'api.product()',
    'api.local.seen',
    'out.Base',
    'libs.Shared.Rounding.round()',
  ]);
  expect(names(analysis.freeVariables)).toEqual(['api', 'api', 'out', 'libs', 'Freight']);
  expect(analysis.freeVariables.at(-1).at).toMatchObject({ line: 6, column: 24 });
  expect(names(analysis.methodCalls)).toEqual(['product', 'abs', 'round', 'collect']);
  expect(names(analysis.functionCalls)).toEqual(['Product']);
  expect(analysis.definedMethods).toEqual(['getHalf']);
});

it('knows and lists the methods of the language', () => {
  expect(['setScale', 'parseInt', 'vLookup'].map(isKnownMethod)).toEqual([true, true, false]);
  expect(listMethods(iterables)).toContainEqual({ name: 'toSet', signatures: ['toSet()'] });
});
