import { expect, it } from 'vitest';
import { compileScript, display } from '../index.ts';

const LIBRARY = compileScript(
  `@Field final BigDecimal RATE = 0.2
@Field int calls = 0
def net(price, factor = 1) { calls++; price * (1 - RATE) * factor }
def getUnit() { 'kg' }
def share(part, whole) {
  part / whole
}
def visit(Closure visitor) { visitor(0) }
calls += 100`,
  'Library',
);

function use(source, library = LIBRARY.instantiate({ variable() {}, functions: null })) {
  try {
    return display(compileScript(source, 'User').run({ variable: () => library, functions: null }));
  } catch (error) {
    return `${error.scriptName}, ${error.describe()}`;
  }
}

it('offers methods, fields and getters without running the statements', () => {
  expect(use('[L.net(10), L.RATE, L.unit, L.calls]')).toBe('[8.0, 0.2, kg, 1]');
  expect([LIBRARY.hasMembers, compileScript('def a = 1').hasMembers]).toEqual([true, false]);
});

it('shares the fields between the statements and the callers', () => {
  const library = LIBRARY.instantiate({ variable() {}, functions: null });
  use('L.calls = 5.5', library);
  expect(library.run()).toBe(105);
});

it('blames the script in which an error lies', () => {
  expect(use('L.share(1, 0)')).toBe('Library, line 6, column 8: Division by zero.');
  expect(use('L.visit { 1 / it }')).toBe('User, line 1, column 13: Division by zero.');
  expect(use('L.share(1)')).toMatch(/^User, line 1, column 3: .*Use share\(Object, Object\)/);
});
