/** What an element's code has to do with the rest of its logic, found without running it. */
import { analyse, type Analysis } from '../../logic/index.ts';

/** Stands for any key of `api.local` and `api.global`. */
export const ANY_KEY = '*';

export interface CodeFacts {
  /** Names that may be those of elements. */
  names: ReadonlySet<string>;
  /** It reads elements by names that it works out, so it may read any. */
  readsAnyElement: boolean;
  /** Keys of `api.local` and `api.global`. */
  readKeys: ReadonlySet<string>;
  writtenKeys: ReadonlySet<string>;
  inputNames: readonly string[];
  /** It can end the calculation, other than while inputs are collected. */
  mayAbort: boolean;
  /** It looks nothing up, and loops over nothing but data that is already there. */
  isQuick: boolean;
}

const SHARED_MAP = String.raw`\bapi\s*\??\.\s*(?:local|global|getLocal\(\)|getGlobal\(\))`;
const KEY = String.raw`\s*\??(?:\.\s*([\p{L}\p{N}_$]+)(?![\p{L}\p{N}_$(])|\[\s*['"]([^'"$]+)['"]\s*\])`;
const PATH = String.raw`(?:\s*\??\.\s*[\p{L}\p{N}_$]+|\[[^\]\n]{0,200}\]){0,10}?`;
const CHANGE = String.raw`\s*(?:[-+*/?]?=(?![=~])|<<|\+\+|--|\??\.\s*(?:add|put|push|remove|clear|compute)\w*\s*[({])`;
/** Such as `api.local.rows`, with the key and with what follows if that changes the value. */
const SHARED_USE = new RegExp(`${SHARED_MAP}(?:${KEY}(${PATH}${CHANGE})?)?`, 'gu');

/** With the element's name where that is plain text. */
const ELEMENT_CALL =
  /\b(?:getElement|getManualOverride|removeManualOverride|Context)\b\s*\(?\s*(?:['"]([^'"$]+)['"](?!\s*\+))?/g;
const INPUT_CALL = /\bapi\s*\.\s*input\s*\(\s*['"]([^'"]+)['"]/g;
const OPEN_LOOP = /\b(?:while|times|upto|downto|step)\b|\bfor\s*\([^;)\n]{0,200};|\.\./;
/** They run a query or a closure that another element made. */
const RUNNING_METHODS = /^(?:execute|stream|call)/;
const QUICK_MEMBERS = new Set(
  `local global getElement input targetDate isInputGenerationExecution isSyntaxCheck
  abortCalculation inputBuilderFactory addWarning yellowAlert redAlert criticalAlert formatNumber
  attributedResult newMatrix buildHighchart newGauge newController dashboardWideEvent`.split(/\s+/),
);

function membersOf({ chains }: Analysis, owner: string): string[] {
  return chains.flatMap(({ path: [root, member] }) => (root === owner && member ? member : []));
}

function sharedKeys(
  code: string,
  usesLibrary: boolean,
): Pick<CodeFacts, 'readKeys' | 'writtenKeys'> {
  const uses = [...code.matchAll(SHARED_USE)].map(([, property, index, change]) => {
    const key = property ?? index ?? ANY_KEY;
    return { key, isWrite: key === ANY_KEY || change !== undefined };
  });
  if (usesLibrary) uses.push({ key: ANY_KEY, isWrite: false });
  if (code.includes('putGlobal')) uses.push({ key: ANY_KEY, isWrite: true });
  return {
    readKeys: new Set(uses.map(({ key }) => key)),
    writtenKeys: new Set(uses.filter(({ isWrite }) => isWrite).map(({ key }) => key)),
  };
}

function isQuick(code: string, analysis: Analysis): boolean {
  const callsOtherCode = analysis.chains.some(
    ({ path: [root = ''], isCall }) => isCall && !['api', 'out', 'input'].includes(root),
  );
  return (
    !callsOtherCode &&
    !OPEN_LOOP.test(code) &&
    analysis.functionCalls.length === 0 &&
    !analysis.methodCalls.some(({ name }) => RUNNING_METHODS.test(name)) &&
    membersOf(analysis, 'api').every((member) => QUICK_MEMBERS.has(member))
  );
}

function factsOf(code: string): CodeFacts {
  const analysis = analyse(code);
  const variables = [...analysis.freeVariables, ...analysis.possibleMembers].map(
    ({ name }) => name,
  );
  const apiMembers = membersOf(analysis, 'api');
  const outNames = membersOf(analysis, 'out');
  const calledNames = [...code.matchAll(ELEMENT_CALL)].map(([, name]) => name ?? null);
  const count = (...names: string[]): number =>
    apiMembers.filter((member) => names.includes(member)).length;
  const usesLibrary = variables.includes('libs');

  return {
    names: new Set([
      ...variables.flatMap((name) => [name, name.charAt(0).toUpperCase() + name.slice(1)]),
      ...outNames,
      ...calledNames.filter((name) => name !== null),
    ]),
    readsAnyElement:
      variables.filter((name) => name === 'out').length > outNames.length ||
      calledNames.includes(null) ||
      count('contextByLabel', 'getBinding') > 0,
    ...sharedKeys(code, usesLibrary),
    inputNames: [
      ...membersOf(analysis, 'input'),
      ...[...code.matchAll(INPUT_CALL)].flatMap(([, name]) => name ?? []),
    ],
    mayAbort:
      count('abortCalculation') >
      count('isInputGenerationExecution', 'isSyntaxCheck', 'syntaxCheck'),
    isQuick: !usesLibrary && isQuick(code, analysis),
  };
}

const REMEMBERED_CHARACTERS = 1_000_000;
const remembered = new Map<string, CodeFacts>();
let rememberedCharacters = 0;

/** Every portlet's request asks about every element, so the answers are kept. */
export function readCode(code: string): CodeFacts {
  const known = remembered.get(code);
  if (known) return known;
  if (rememberedCharacters > REMEMBERED_CHARACTERS) {
    remembered.clear();
    rememberedCharacters = 0;
  }
  const facts = factsOf(code);
  remembered.set(code, facts);
  rememberedCharacters += code.length;
  return facts;
}
