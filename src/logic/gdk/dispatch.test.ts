import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Decimal } from '../../protocol/decimal.ts';
import {
  blameScript,
  compileScript,
  display,
  GroovyClass,
  GroovyObject,
  ScriptError,
} from '../index.ts';
import { CLASSES } from './classes.ts';
import { CallSite } from './dispatch.ts';
import { objects } from './objects.ts';
import { tableOf } from './tables.ts';

const SAMPLES =
  `null; true; 0; 1; -1; 3; 2147483647; Integer.MIN_VALUE; 5L; Long.MAX_VALUE; 7G; 2.50
  -0.5; 1e900; 1.5d; 1.5f; Double.NaN; ''; 'a'; 'a b'; '(a)|'; '%1$d%'; 'yyyy-MM'; '2031-07-01'; "$Boolean.TRUE"
  'a' as char; []; [2, 1]; [[1, 2], null, 'a']; [1] as Set; [2, 1] as TreeSet; 1..3; 3..<3; 'a'..'c'; [:]
  [a: 1, b: null]; [a: 1] as TreeMap; [a: 1].find(); ({ it }); ({ a, b -> 0 }); ({ -> 1 }); [1].iterator()
  ~'(a)'; 'aa' =~ '(a)'; new StringBuilder('ab'); new Date(0); new GregorianCalendar(2031, 0, 31)
  LocalDate.of(2031, 1, 31); Instant.ofEpochMilli(1); Period.ofDays(1); Duration.ofDays(1); Month.MAY
  ChronoUnit.DAYS; RoundingMode.UNNECESSARY; new MathContext(2); new DecimalFormat('0.0%'); String
  new SimpleDateFormat('yyyy'); DateTimeFormatter.ISO_DATE; [1].stream(); Optional.empty(); new Exception()`
    .split(/[;\n]/)
    .map((source) => compileScript(source));

const ATTEMPTS = 150;
/** They would run for as long as a large number tells them to. */
const LOOPS = new Set(['times', 'upto', 'downto', 'step']);

function isValue(value) {
  if (typeof value === 'number') return Object.is(value, value | 0);
  if (Array.isArray(value)) return [...value].every(isValue);
  if (value instanceof Decimal)
    return typeof value.digits === 'bigint' || Number.isSafeInteger(value.digits);
  return (
    value === null ||
    value instanceof GroovyObject ||
    ['string', 'boolean', 'bigint'].includes(typeof value)
  );
}

function misbehaviour(makeReceiver, name, makers) {
  const [receiver, ...args] = [makeReceiver, ...makers].map((make) => make());
  const call = `${display(receiver)}.${name}(${args.map(display).join(', ')})`;
  try {
    const result = new CallSite(name).tryCall(receiver, args) ?? null;
    return isValue(result) ? null : `${call} gave ${String(result)}`;
  } catch (error) {
    return blameScript(error) instanceof ScriptError ? null : `${call} threw ${String(error)}`;
  }
}

it("answers any call of any method with a script's value or a script's error", () => {
  const makers = SAMPLES.map((script) => () => script.run({ variable() {}, functions: null }));
  const receivers = [...makers, ...[...CLASSES.values()].map((each) => () => each)];
  const numbers = makers.filter((make) => typeof make() === 'number');
  const argument = fc.oneof(fc.constantFrom(...makers), fc.constantFrom(...numbers));
  const lists = fc.sample(fc.array(argument, { minLength: 1, maxLength: 3 }), {
    seed: 2031,
    numRuns: 5000,
  });
  const problems = new Map();
  let turn = 0;

  for (const receiver of receivers) {
    const own = [...(tableOf(receiver())?.names() ?? [])];
    for (const name of receiver() instanceof GroovyClass ? own : [...own, ...objects.names()]) {
      if (LOOPS.has(name)) continue;
      for (let attempt = 0; attempt < ATTEMPTS; attempt += 1) {
        const problem = misbehaviour(
          receiver,
          name,
          attempt === 0 ? [] : lists[turn++ % lists.length],
        );
        if (problem) problems.set(name, problem.slice(0, 200));
      }
    }
  }
  expect([...problems.values()]).toEqual([]);
}, 60_000);
