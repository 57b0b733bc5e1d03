/** One round of pricing, with whichever commands the server has. */
import { draftOf, ownValues } from '../../../protocol/documents/draft.ts';
import type { JsonObject } from '../../../protocol/json.ts';
import type { Line, PricedDocument } from '../../../protocol/shapes/document.ts';
import { groupedBy } from '../../grouped-by.ts';
import type { DocumentCommands, Sent } from '../commands.ts';
import { byLineId, entryOf, fieldsSchema, valueIn, type Entries, type Fields } from './entries.ts';
import { lineWith, shownDocument } from './shown.ts';
import { addLines } from './structure.ts';

/** The text for the customer is not among them: the server tidies it, which would move the caret. */
const SERVERS_FIELDS = fieldsSchema.keyof().exclude(['headerText']).options;

export function toSend(commands: DocumentCommands, document: PricedDocument): Sent {
  return commands.reprice ? draftOf(document) : document;
}

/** Another server prices only lines that it has made. They take the ids that they have here. */
async function withServersLines(
  commands: DocumentCommands,
  document: PricedDocument,
  isNew: (line: Line) => boolean,
): Promise<PricedDocument> {
  const skus = document.lineItems.filter(isNew).flatMap(({ sku }) => sku ?? []);
  if (skus.length === 0) return document;
  const answer = await commands.addProducts({ ...document, lineItems: [] }, skus);
  const made = new Map(groupedBy(answer.lineItems, ({ sku }) => sku));

  function asMade(line: Line): Line {
    const template = made.get(line.sku ?? '')?.[0];
    if (!template) return line;
    const entry = entryOf(line);
    return lineWith(template, {
      ...entry,
      inputs: { ...ownValues(template.inputs), ...entry.inputs },
    });
  }
  return {
    ...document,
    lineItems: document.lineItems.map((line) => (isNew(line) ? asMade(line) : line)),
  };
}

/** A line whose price has not changed stays the object that it is in `priced`. */
export async function priceEntries(
  commands: DocumentCommands,
  entries: Entries,
  priced: PricedDocument,
): Promise<PricedDocument> {
  const document = shownDocument(priced, entries);
  const held = byLineId(priced.lineItems);
  if (!commands.reprice) {
    const isNew = ({ lineId, folder }: Line): boolean => !folder && !held.has(lineId);
    return commands.price(await withServersLines(commands, document, isNew));
  }

  const { changedLines, ...header } = await commands.reprice(draftOf(document));
  for (const line of changedLines) held.set(line.lineId, line);
  return { ...header, lineItems: entries.lines.flatMap(({ lineId }) => held.get(lineId) ?? []) };
}

/** `now`, with the values that the server gave where none was sent. */
function withFilledIn(now: JsonObject, sent: JsonObject, answered: JsonObject): JsonObject {
  const filled = Object.entries(answered).filter(
    ([name, value]) => value != null && valueIn(sent, name) === null && valueIn(now, name) === null,
  );
  return filled.length === 0 ? now : { ...now, ...Object.fromEntries(filled) };
}

/** A header logic has the last word on a field, unless the user has changed it again since. */
function withServersFields(now: Fields, sent: Fields, answer: PricedDocument): Fields {
  const changed = SERVERS_FIELDS.filter(
    (name) => now[name] === sent[name] && answer[name] !== sent[name],
  );
  return changed.reduce((fields, name) => ({ ...fields, [name]: answer[name] }), now);
}

interface Round {
  sent: Entries;
  before: PricedDocument;
  answer: PricedDocument;
}

/** A server may fill in dates and inputs, and add lines. From then on they count as entered. */
export function withServersEntries(now: Entries, { sent, before, answer }: Round): Entries {
  const unchanged = new Set(before.lineItems);
  const changed = byLineId(answer.lineItems.filter((line) => !unchanged.has(line)));
  const sentLines = byLineId(sent.lines);
  const lines = now.lines.map((line) => {
    const [asSent, answered] = [sentLines.get(line.lineId), changed.get(line.lineId)];
    if (!asSent || !answered) return line;
    const inputs = withFilledIn(line.inputs, asSent.inputs, ownValues(answered.inputs));
    return inputs === line.inputs ? line : { ...line, inputs };
  });

  const filled = {
    ...now,
    fields: withServersFields(now.fields, sent.fields, answer),
    inputs: withFilledIn(now.inputs, sent.inputs, ownValues(answer.inputs)),
    lines,
  };
  const added = [...changed.values()].filter(({ lineId }) => !sentLines.has(lineId));
  return added.length === 0 ? filled : addLines(filled, added.map(entryOf), null);
}
