import type { Row } from '../../../client/index.ts';
import type { Line } from '../../../protocol/shapes/document.ts';
import { showsNumbers, type CellMark, type GridColumn } from '../../grid/columns.ts';
import { joinNotes } from '../../lists/item-notes.tsx';
import type { DocumentTerms } from '../commands.ts';
import { inputField, LABEL_FIELD, resultField } from '../state/values.ts';
import type { Room } from '../use-room.ts';
import { marksAt, notesOfLine } from './line-cells.ts';
import { resultAt, type LineField } from './line-fields.ts';
import type { LineRows } from './line-rows.ts';
import { NameCell } from './NameCell.tsx';

export const SKU_FIELD = 'sku';

interface Setting {
  lines: LineRows;
  fields: readonly LineField[];
  terms: DocumentTerms;
  room: Room;
}

/** Folders add their lines up there. */
const TOTAL_PIXELS = 112;
const CHARACTER_PIXELS = 7;
const PADDING_PIXELS = 22;
/** For the word that marks a manual value. */
const MARK_PIXELS = 28;

/** A title may take two lines, so only its longest word has to fit. */
function widthOf(field: LineField): number {
  const longestWord = Math.max(...field.title.split(' ').map((word) => word.length));
  const forNumber = field.formatType?.startsWith('MONEY') ? 98 : 76;
  const forValue =
    (showsNumbers(field) ? forNumber : 124) + (field.isOverridable ? MARK_PIXELS : 0);
  return Math.max(forValue, longestWord * CHARACTER_PIXELS + PADDING_PIXELS);
}

function failureOf({ failure }: Line): CellMark[] {
  return failure === null ? [] : [{ kind: 'alert', note: failure }];
}

/** Where not all fit, those come first that say what is bought and for how much. */
function leadingColumns({ fields, terms, room }: Setting): string[] {
  const amounts = [terms.priceResult, terms.totalResult].flatMap((name) =>
    name ? resultField(name) : [],
  );
  if (room === 'phone') return [LABEL_FIELD, inputField(terms.quantityInput), ...amounts.slice(-1)];
  const inputs = fields.filter(({ isInput }) => isInput).map(({ name }) => name);
  return room === 'tight' ? [SKU_FIELD, LABEL_FIELD, ...inputs, ...amounts] : [];
}

function ledBy(leading: readonly string[], columns: readonly GridColumn[]): GridColumn[] {
  return [
    ...leading.flatMap((name) => columns.filter((column) => column.name === name)),
    ...columns.filter(({ name }) => !leading.includes(name)),
  ];
}

export function lineColumns(setting: Setting): GridColumn[] {
  const { lines, fields, terms, room } = setting;

  /** A row that is on its way out may outlive its line. */
  function ofLine<Value>(read: (line: Line) => Value, otherwise: Value): (row: Row) => Value {
    return ({ typedId }) => {
      const line = lines.lineOf(typedId);
      return line ? read(line) : otherwise;
    };
  }

  function toColumn(field: LineField): GridColumn {
    const { name, isInput, isOverridable } = field;
    const isTotal = name === resultField(terms.totalResult ?? '');
    return {
      ...field,
      width: Math.max(widthOf(field), isTotal ? TOTAL_PIXELS : 0),
      isCalculated: !isInput && !isOverridable,
      emphasised: isTotal,
      lockOf: ({ typedId }) => lines.lockAt(typedId, name),
      marksOf: ofLine((line) => marksAt(line, name), []),
      currencyOf: ofLine((line) => resultAt(line, name)?.suffix ?? null, null),
    };
  }

  const columns: GridColumn[] = [
    {
      name: SKU_FIELD,
      title: 'SKU',
      type: 'text',
      readOnly: true,
      identifiesRow: true,
      pinned: room !== 'phone',
      width: 92,
      marksOf: ofLine(failureOf, []),
    },
    {
      name: LABEL_FIELD,
      title: 'Product',
      type: 'text',
      required: true,
      width: room === 'phone' ? 164 : 196,
      grows: true,
      lockOf: ({ typedId }) => lines.lockAt(typedId, LABEL_FIELD),
      render: (row) => <NameCell row={row} lines={lines} />,
    },
    ...fields.map(toColumn),
    {
      name: 'alerts',
      title: 'Alerts',
      type: 'text',
      isCalculated: true,
      width: 260,
      textOf: ofLine((line) => joinNotes(notesOfLine(line)), ''),
    },
  ];
  return ledBy(leadingColumns(setting), columns);
}
