/** `quoteProcessor`, through which a header logic reads its document and asks for changes to it. */
import {
  ANY,
  display,
  GroovyMap,
  illegalArgument,
  MAP,
  nullable,
  TEXT,
  type Value,
} from '../../../logic/index.ts';
import { stringifyJson } from '../../../protocol/json.ts';
import { SETTABLE_FIELDS, type DocumentRequest } from '../contract.ts';
import { shortText, type ItemState } from '../run/item-state.ts';
import { DressedValue, RichResult } from '../run/rich-result.ts';
import { DocumentHelper, viewOf } from './document-view.ts';
import { handleMembers } from './handle.ts';
import { Parameter, requireInput } from './inputs/parameter.ts';
import { declareMissing } from './not-yet.ts';

const ROOT = 'ROOT';

function ask(
  state: ItemState,
  kind: DocumentRequest['kind'],
  { lineId, name, content }: { lineId: string | null; name: string; content: Value },
): void {
  const json = stringifyJson(state.run.results.write(content));
  const target = lineId === null || lineId === ROOT ? null : shortText(lineId);
  state.askDocument({ kind, lineId: target, name: shortText(name), json });
}

function nameIn(map: GroovyMap, key: string, what: string): string {
  const name = map.get(key);
  if (name === null || name === '') throw illegalArgument(`${what} needs a ${key}.`);
  return display(name);
}

function setInput(state: ItemState, lineId: string | null, given: Value): void {
  const input = requireInput(given);
  const content = input instanceof Parameter ? input.content() : input;
  ask(state, 'input', { lineId, name: nameIn(content, 'name', 'An input'), content });
}

function setOutput(state: ItemState, lineId: string | null, given: GroovyMap): void {
  const content = GroovyMap.from(given.entries());
  const result = given.get('result');
  if (result instanceof RichResult) content.set('resultType', result.resultType);
  if (result instanceof DressedValue) {
    const { suffix, cssProperties } = result.look();
    content.set('suffix', suffix ?? given.get('suffix'));
    content.set('cssProperties', cssProperties ?? given.get('cssProperties'));
  }
  ask(state, 'output', { lineId, name: nameIn(given, 'resultName', 'An output'), content });
}

export const processorMembers = handleMembers();
const members = processorMembers;

members.method('isPrePhase', [], ({ state }) => state.run.request.header?.phase === 'pre');
members.method('isPostPhase', [], ({ state }) => state.run.request.header?.phase === 'post');
members.method(['getQuoteView', 'getView'], [], ({ state }) => viewOf(state));
members.method('getHelper', [], ({ state }) => new DocumentHelper(viewOf(state)));

members.chainable('addOrUpdateInput', [ANY], ({ state }, input) => setInput(state, null, input));
members.chainable('addOrUpdateInput', [nullable(TEXT), ANY], ({ state }, lineId, input) =>
  setInput(state, lineId, input),
);
members.chainable('addOrUpdateOutput', [MAP], ({ state }, output) =>
  setOutput(state, null, output),
);
members.chainable('addOrUpdateOutput', [nullable(TEXT), MAP], ({ state }, lineId, output) =>
  setOutput(state, lineId, output),
);
members.chainable('updateField', [TEXT, ANY], ({ state }, name, content) => {
  if (!SETTABLE_FIELDS.includes(name)) {
    throw illegalArgument(
      `A logic cannot set "${name}". It can set ${SETTABLE_FIELDS.join(', ')}.`,
    );
  }
  ask(state, 'field', { lineId: null, name, content });
});

declareMissing(members, 'quoteProcessor');
