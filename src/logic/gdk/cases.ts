import { contains, equals } from '../operations/comparison.ts';
import { GroovyType } from '../operations/types.ts';
import { matchesWhole } from '../regex/matcher.ts';
import { Pattern } from '../regex/pattern.ts';
import { GroovyClass } from '../values/classes.ts';
import { Closure } from '../values/closure.ts';
import { GroovyMap, isCollection } from '../values/collections.ts';
import { display, isTruthy, plain, type Value } from '../values/value.ts';

/** Whether `subject` matches `pattern` in a `case`, which is also what `subject in pattern` asks. */
export function isCase(pattern: Value, subject: Value): boolean {
  if (isCollection(pattern)) return contains(pattern, subject);
  if (pattern instanceof GroovyMap) return isTruthy(pattern.get(subject));
  if (pattern instanceof Closure) return pattern.test(subject);
  if (pattern instanceof Pattern) return matchesWhole(subject, pattern);
  if (pattern instanceof GroovyClass) {
    return new GroovyType({ name: pattern.name, isArray: false }).isInstance(subject);
  }
  const text = plain(pattern);
  if (typeof text === 'string') return subject !== null && text === display(subject);
  return equals(pattern, subject);
}
