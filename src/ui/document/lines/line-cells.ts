/** What a line's cells allow, what they say about themselves, and what entering a value in one does. */
import { isOwn } from '../../../protocol/documents/draft.ts';
import { obstaclesOfPart } from '../../../protocol/documents/obstacles.ts';
import { quote } from '../../../protocol/fields.ts';
import { sameValue, toText } from '../../../protocol/json.ts';
import type { Line } from '../../../protocol/shapes/document.ts';
import type { Input } from '../../../protocol/shapes/inputs.ts';
import { notesOf, type Note } from '../../AlertNotes.tsx';
import { cellKey, type Change } from '../../edits/edit.ts';
import type { CellMark } from '../../grid/columns.ts';
import { isBlank, labelOf } from '../../inputs/input-props.ts';
import type { Entries } from '../state/entries.ts';
import { withLineValues } from '../state/values.ts';
import { inputAt, isChoice, labelOfOption, resultAt, type LineField } from './line-fields.ts';

const INHERITED: CellMark = {
  kind: 'inherited',
  note: 'Inherited from a folder, the header or the default. Type to set it for this line.',
};
const MANUAL: CellMark = {
  kind: 'manual',
  note: 'Manual. Delete brings back the calculated value.',
};

export function nameOf({ sku, label }: Pick<Line, 'sku' | 'label'>): string {
  return sku ?? label ?? 'Folder';
}

/** What keeps it from being submitted comes first. */
export function notesOfLine(line: Pick<Line, 'failure' | 'inputs' | 'outputs'>): Note[] {
  const obstacles = obstaclesOfPart(line).map((message) => ({ message, isSevere: true }));
  const notes = [...obstacles, ...line.outputs.flatMap(notesOf)];
  return [...new Map(notes.map((note) => [note.message, note])).values()];
}

export function isInherited(input: Input): boolean {
  return !isBlank(input.value) && !isOwn(input);
}

export function marksAt(line: Line, field: string): CellMark[] {
  const input = inputAt(line, field);
  if (input?.required && isBlank(input.value) && !line.folder) {
    return [{ kind: 'alert', note: `${labelOf(input)} is required.` }];
  }
  if (input) return isInherited(input) ? [INHERITED] : [];

  const result = resultAt(line, field);
  const alerts = notesOf(result ?? {}).map(({ message, isSevere }): CellMark => ({
    kind: isSevere ? 'alert' : 'warning',
    note: message,
  }));
  return result?.overridden ? [...alerts, MANUAL] : alerts;
}

/** A line that has yet to be priced is taken to be like the others, so that typing need not wait. */
export function isEditableAt(line: Line, field: LineField, isPriced: boolean): boolean {
  if (!isPriced) return field.isInput || (field.isOverridable && !line.folder);
  const input = inputAt(line, field.name);
  return input ? !input.readOnly : !line.folder && resultAt(line, field.name)?.overridable === true;
}

/** Turns an option's label into its value. */
function withOptionRead(change: Change, input: Input | undefined): Change {
  if (!input || !isChoice(input) || change.value === null) return change;
  const typed = toText(change.value).toLowerCase();
  const option = input.valueOptions.find((each) =>
    [each, labelOfOption(input, each)].some((name) => name.toLowerCase() === typed),
  );
  if (option !== undefined) return { ...change, value: option };
  if (input.addUnknownValues) return change;
  return { ...change, problem: `${quote(change.value)} is not one of the options.` };
}

/** Text that is no value of its column stays in its cell, to be corrected. */
export function withCellChanges(
  entries: Entries,
  changes: readonly Change[],
  lineOf: (lineId: string) => Line | undefined,
): Entries {
  const wasUnread = new Set(entries.unread.map(cellKey));
  const read = changes.flatMap((change) => {
    const line = lineOf(change.rowId);
    // Pasting back what a cell shows must not make a calculated price a manual one.
    const isIdle = sameValue(change.before, change.value) && !wasUnread.has(cellKey(change));
    return line && !isIdle ? withOptionRead(change, inputAt(line, change.field)) : [];
  });
  if (read.length === 0) return entries;

  const unread = read.filter(({ problem }) => problem);
  const replaced = new Set(unread.map(cellKey));
  const changed = withLineValues(
    entries,
    read.filter(({ problem }) => !problem),
  );
  const stillUnread = changed.unread.filter((change) => !replaced.has(cellKey(change)));
  return { ...changed, unread: [...stillUnread, ...unread] };
}
