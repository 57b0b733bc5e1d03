/** The Groovy language: all that a host needs to run scripts and to offer them its own objects. */
export { analyse, type Analysis, type MemberChain, type NameUse } from './analyse.ts';
export { checkSyntax, type SyntaxProblem } from './check-syntax.ts';
export type { Environment } from './compiler/frame.ts';
export { ScriptInstance } from './compiler/instance.ts';
export { compileScript, type Script } from './compiler/script.ts';
export {
  blameScript,
  FatalScriptError,
  illegalArgument,
  limitExceeded,
  ScriptError,
  unsupported,
} from './errors.ts';
export { formatDecimal } from './gdk/decimal-format.ts';
export { format } from './gdk/format.ts';
export { iterables } from './gdk/iterables.ts';
export { isKnownMethod } from './gdk/known-methods.ts';
export { checkCollectionSize, checkTextLength, formatCount, ScriptLimits } from './limits.ts';
export { compare } from './operations/comparison.ts';
export { dividedBy, minus, plus, times } from './operations/operators.ts';
export { shifted } from './values/calendar-math.ts';
export { Closure } from './values/closure.ts';
export { enumClass, GroovyClass } from './values/classes.ts';
export { GroovyMap, GroovySet, isCollection } from './values/collections.ts';
export { parseDate } from './values/date-parsing.ts';
export { formatDate } from './values/date-patterns.ts';
export { Calendar, GroovyDate, Moment } from './values/dates.ts';
export {
  fromJson,
  JsonConvertible,
  JsonWriter,
  mapFromJson,
  storableText,
  toJson,
} from './values/json.ts';
export { combinedMembers, listMethods, Members, type ListedMethod } from './values/members.ts';
export { Double, isNumber, Long, toBigDecimal } from './values/numbers.ts';
export * from './values/params.ts';
export {
  append,
  display,
  equalityKey,
  GroovyObject,
  plain,
  toList,
  typeNameOf,
  type MemberTable,
  type Value,
} from './values/value.ts';
