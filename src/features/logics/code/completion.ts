/** What to offer at the cursor, judged by the text before it on its line. */
import type { Completion } from '@codemirror/autocomplete';
import type { BindingMember } from '../../../protocol/shapes/logic.ts';

export interface Term {
  name: string;
  /** What people know it as. */
  label?: string | null;
}

export type Topic =
  | 'tables'
  | 'productFields'
  | 'productExtensions'
  | 'customerFields'
  | 'customerExtensions'
  | 'elements'
  | 'inputs';

export interface Vocabulary extends Partial<Record<Topic, readonly Term[]>> {
  members?: readonly BindingMember[];
  /** Such as `libs.Tools.Money.cents`. */
  libraryMethods?: readonly string[];
}

export interface Offer {
  /** How many characters before the cursor an option replaces. */
  typedLength: number;
  options: Completion[];
}

/** What the first argument of a call, or a subscript, names. */
const FIRST_ARGUMENTS: ReadonlyMap<string, Topic> = new Map([
  ['vLookup', 'tables'],
  ['VLookup', 'tables'],
  ['findLookupTable', 'tables'],
  ['findLookupTableValues', 'tables'],
  ['product', 'productFields'],
  ['Product', 'productFields'],
  ['productExtension', 'productExtensions'],
  ['customer', 'customerFields'],
  ['Customer', 'customerFields'],
  ['customerExtension', 'customerExtensions'],
  ['getElement', 'elements'],
  ['Context', 'elements'],
  ['out', 'elements'],
  ['input', 'inputs'],
]);

const VARIABLES = ['api', 'out', 'input', 'libs', 'Filter'];

const IN_FIRST_ARGUMENT = /(\w+)\s*[([]\s*['"]([^'"]*)$/;
const AFTER_DOT = /((?:[\p{L}\p{N}_]+\??\.)+)([\p{L}\p{N}_]*)$/u;
const WORD = /[\p{L}\p{N}_]*$/u;
const IDENTIFIER = /^[\p{L}_][\p{L}\p{N}_]*$/u;

function termOption({ name, label }: Term): Completion {
  return { label: name, detail: label && label !== name ? label : undefined };
}

function propertyOption(term: Term): Completion {
  return { ...termOption(term), apply: IDENTIFIER.test(term.name) ? undefined : `'${term.name}'` };
}

function memberOptions({ name, signatures }: BindingMember): Completion[] {
  const method = {
    label: name,
    detail: signatures.length === 1 ? signatures[0]?.slice(name.length) : '(…)',
    info: signatures.length > 1 ? signatures.join('\n') : undefined,
  };
  const isGetter = /^get[A-Z][a-z]/.test(name) && signatures.includes(`${name}()`);
  if (!isGetter) return [method];
  return [method, { label: name.charAt(3).toLowerCase() + name.slice(4) }];
}

function libraryOptions(owner: string, methods: readonly string[]): Completion[] {
  const below = methods.filter((path) => path.startsWith(`${owner}.`));
  const names = below.flatMap((path) => path.slice(owner.length + 1).split('.', 1));
  return [...new Set(names)].map((label) => ({ label }));
}

function optionsOn(owner: string, vocabulary: Vocabulary): Completion[] {
  const { elements = [], inputs = [], members = [], libraryMethods = [] } = vocabulary;
  if (owner === 'out') return elements.map(propertyOption);
  if (owner === 'input') return inputs.map(propertyOption);
  return [
    ...members
      .filter((member) => member.owner === owner && member.name !== 'new')
      .flatMap(memberOptions),
    ...libraryOptions(owner, libraryMethods),
  ];
}

/** Bare names are offered only when asked for, so that they do not get in the way of new ones. */
export function offerAt(
  textBefore: string,
  vocabulary: Vocabulary,
  isAskedFor: boolean,
): Offer | null {
  const [, callee = '', argument = ''] = IN_FIRST_ARGUMENT.exec(textBefore) ?? [];
  const topic = FIRST_ARGUMENTS.get(callee);
  if (topic)
    return { typedLength: argument.length, options: (vocabulary[topic] ?? []).map(termOption) };

  const [, path, member = ''] = AFTER_DOT.exec(textBefore) ?? [];
  if (path) {
    const owner = path.replaceAll('?', '').slice(0, -1);
    return { typedLength: member.length, options: optionsOn(owner, vocabulary) };
  }
  if (!isAskedFor) return null;
  const names = [...VARIABLES.map((name) => ({ name })), ...(vocabulary.elements ?? [])];
  return { typedLength: WORD.exec(textBefore)?.[0].length ?? 0, options: names.map(termOption) };
}
