import { checkIndex } from '../operations/slices.ts';
import { Closure } from '../values/closure.ts';
import { GroovyMap } from '../values/collections.ts';
import { Members } from '../values/members.ts';
import { ANY, ARGUMENTS, CLOSURE, INT } from '../values/params.ts';
import type { Value } from '../values/value.ts';
import { comparators } from './streams.ts';

/** `placeIn` says where the fixed arguments go among the others. */
function curried(closure: Closure, fixed: Value[], placeIn: (args: Value[]) => number): Closure {
  return new Closure(Math.max(closure.parameterCount - fixed.length, 0), (args) => {
    const place = placeIn(args);
    return closure.call([...args.slice(0, place), ...fixed, ...args.slice(place)]);
  });
}

function composed(first: Closure, second: Closure): Closure {
  return new Closure(first.parameterCount, (args) => second.call([first.call(args)]));
}

export const closures = new Members(CLOSURE, comparators);

closures.method(['call', 'doCall'], [ARGUMENTS], (closure, args) => closure.call(args));
// A closure also stands in for Java's functional interfaces.
closures.method(
  ['apply', 'test', 'accept', 'get', 'run', 'compare'],
  [ARGUMENTS],
  (closure, args) => closure.call(args),
);
closures.method('getMaximumNumberOfParameters', [], ({ parameterCount }) => parameterCount);

closures.method('curry', [ARGUMENTS], (closure, fixed) => curried(closure, fixed, () => 0));
closures.method('rcurry', [ARGUMENTS], (closure, fixed) =>
  curried(closure, fixed, (args) => args.length),
);
closures.method('ncurry', [INT, ARGUMENTS], (closure, index, fixed) =>
  curried(closure, fixed, (args) => checkIndex(args, index, args.length)),
);
closures.method(['rightShift', 'andThen'], [CLOSURE], composed);
closures.method(['leftShift', 'compose'], [CLOSURE], (second, first) => composed(first, second));
closures.method('leftShift', [ANY], (closure, argument) => closure.call([argument]));

closures.method('memoize', [], (closure) => {
  const results = new GroovyMap();
  return new Closure(closure.parameterCount, (args) => {
    if (!results.has(args)) results.set([...args], closure.call(args));
    return results.get(args);
  });
});
