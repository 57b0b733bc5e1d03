/** What a logic's code uses that neither the language nor the binding has. Nothing is run. */
import {
  analyse,
  isKnownMethod,
  ScriptError,
  type Analysis,
  type NameUse,
} from '../../logic/index.ts';
import type { ElementCode, ElementFindings } from '../../protocol/commands/studio.ts';
import { apiCatalogue, bindingNames } from '../logic-runtime/binding/catalogue.ts';

interface Offer {
  /** Free names, with the logic's own elements. */
  names: ReadonlySet<string>;
  membersByOwner: ReadonlyMap<string, ReadonlySet<string>>;
  /** Of any object of the binding. */
  methods: ReadonlySet<string>;
}

type Lacks = Pick<ElementFindings, 'missingMembers' | 'unknownMethods'>;

export function offerFor(elementNames: readonly string[]): Offer {
  const catalogue = apiCatalogue();
  const membersByOwner = new Map<string, Set<string>>();
  for (const { owner, name } of catalogue) {
    membersByOwner.set(owner, (membersByOwner.get(owner) ?? new Set<string>()).add(name));
  }
  return {
    names: new Set([...bindingNames(), ...elementNames]),
    membersByOwner,
    methods: new Set(catalogue.map(({ name }) => name)),
  };
}

/** A class's constants are not listed, so a name in capitals is taken to exist. */
function hasMember(members: ReadonlySet<string>, name: string, isCall: boolean): boolean {
  if (isCall) return members.has(name);
  const capitalised = name.charAt(0).toUpperCase() + name.slice(1);
  const spellings = [name, `get${capitalised}`, `is${capitalised}`];
  return name === capitalised || spellings.some((spelling) => members.has(spelling));
}

/** Each use of a free name, or of a member of one, that is not on offer. */
export function missingUses(analysis: Analysis, { names, membersByOwner }: Offer): NameUse[] {
  const freeNames = [...analysis.freeVariables, ...analysis.functionCalls];
  const missingMembers = analysis.chains.flatMap(({ path, isCall, at }) => {
    const [owner = '', member = ''] = path;
    const members = membersByOwner.get(owner);
    const isMissing = members && !hasMember(members, member, isCall && path.length === 2);
    return isMissing ? [{ name: `${owner}.${member}`, at }] : [];
  });
  return [...freeNames.filter(({ name }) => !names.has(name)), ...missingMembers];
}

function lacksOf(analysis: Analysis, offer: Offer): Lacks {
  const { membersByOwner, methods } = offer;
  const missing = new Set(missingUses(analysis, offer).map(({ name }) => name));
  // A call is judged once: as a member of what it is made on, where that is known.
  const judged = new Set<number>();

  for (const { path, isCall, at } of analysis.chains) {
    const [owner = ''] = path;
    const isDirectCall = isCall && path.length === 2;
    if (membersByOwner.has(owner) ? isDirectCall : missing.has(owner)) judged.add(at.start);
  }
  const unknown = analysis.methodCalls.filter(
    ({ name, at }) => !judged.has(at.start) && !methods.has(name) && !isKnownMethod(name),
  );
  return {
    missingMembers: [...missing],
    unknownMethods: [...new Set(unknown.map(({ name }) => name))],
  };
}

function inspectElement(element: ElementCode, offer: Offer): ElementFindings {
  const { elementName, formulaExpression } = element;
  try {
    const analysis = analyse(formulaExpression);
    const { definedMethods } = analysis;
    return { elementName, syntaxError: null, definedMethods, ...lacksOf(analysis, offer) };
  } catch (error) {
    if (!(error instanceof ScriptError) || !error.position) throw error;
    const { line, column } = error.position;
    const syntaxError = { line, column, message: error.message };
    return { elementName, syntaxError, missingMembers: [], unknownMethods: [], definedMethods: [] };
  }
}

export function inspectCode(elements: readonly ElementCode[]): ElementFindings[] {
  const offer = offerFor(elements.map(({ elementName }) => elementName));
  return elements.map((element) => inspectElement(element, offer));
}
