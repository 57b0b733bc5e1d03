import { sameValue, type JsonObject } from '../../../protocol/json.ts';
import type { CellPlace } from '../../edits/cell-edits.ts';
import { byLineId, sameLine, sameValues, valueIn, type LineEntry } from '../state/entries.ts';
import type { Step } from '../state/store.ts';
import { inputField, LABEL_FIELD, resultField } from '../state/values.ts';
import { nameOf } from './line-cells.ts';

const HEADER: CellPlace = { rowId: '', rowName: 'the header', field: '' };

function changedName(before: JsonObject, after: JsonObject): string | undefined {
  const names = [...Object.keys(before), ...Object.keys(after)];
  return names.find((name) => !sameValue(valueIn(before, name), valueIn(after, name)));
}

function changedField(line: LineEntry, other = line): string {
  const input = changedName(line.inputs, other.inputs);
  if (input !== undefined) return inputField(input);
  const result = changedName(line.overrides, other.overrides);
  return result === undefined ? LABEL_FIELD : resultField(result);
}

function placeIn(line: LineEntry, other?: LineEntry): CellPlace {
  return { rowId: line.lineId, rowName: nameOf(line), field: changedField(line, other) };
}

/** A cell of each line that a step touches, so that undoing can show where. */
export function changedCells({ before, after }: Step): CellPlace[] {
  if (!sameValues(before.fields, after.fields) || !sameValues(before.inputs, after.inputs)) {
    return [HEADER];
  }
  const [earlier, later] = [byLineId(before.lines), byLineId(after.lines)];
  const changed = after.lines.filter((line) => !sameLine(line, earlier.get(line.lineId)));
  const removed = before.lines.filter(({ lineId }) => !later.has(lineId));
  const places = [
    ...changed.map((line) => placeIn(line, earlier.get(line.lineId))),
    ...removed.map((line) => placeIn(line)),
  ];
  if (places.length > 0) return places;

  const moved = after.lines.find(({ lineId }, index) => lineId !== before.lines[index]?.lineId);
  const [wasUnread, isUnread] = [new Set(before.unread), new Set(after.unread)];
  const retyped = [...before.unread, ...after.unread].filter(
    (change) => wasUnread.has(change) !== isUnread.has(change),
  );
  return moved ? [placeIn(moved)] : retyped;
}
