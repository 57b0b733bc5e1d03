import type { Json, Row } from '../../client/index.ts';
import { convertValue, type Conversion } from '../../protocol/fields.ts';
import { isScalar, toText } from '../../protocol/json.ts';
import type { CellEdits } from '../edits/cell-edits.ts';
import { isOnItsWay, type Change } from '../edits/edit.ts';
import { fromEditText, toEditText } from '../typed-value.ts';
import { readCellText } from './cell-input.ts';
import { formatCell, formatOf, lockOf, type GridColumn } from './columns.ts';

/** Reads the cells of a table as the user sees them, and turns what they enter into changes. */
export class Cells {
  private readonly edits: CellEdits;
  private readonly naming: readonly GridColumn[];

  constructor(edits: CellEdits, columns: readonly GridColumn[]) {
    this.edits = edits;
    this.naming = columns.filter((column) => column.identifiesRow);
  }

  /** An edit that is on its way counts as made. */
  value(row: Row, column: GridColumn): Json | undefined {
    const edit = this.edits.at(row.typedId, column.name);
    return edit && isOnItsWay(edit) ? edit.value : row[column.name];
  }

  /** What a change by an amount starts from. */
  base(row: Row, column: GridColumn): Json | undefined {
    return this.value(row, column) ?? column.baseOf?.(row);
  }

  /** As it is copied: with every digit, and with no thousands marks. */
  text(row: Row, column: GridColumn): string {
    return column.textOf?.(row) ?? toEditText(this.value(row, column), column);
  }

  read(row: Row, column: GridColumn, typed: string): Conversion {
    return readCellText(typed, this.formatFor(row, column), this.base(row, column));
  }

  typed(row: Row, column: GridColumn, text: string): Change {
    return this.change(row, column, this.read(row, column, text), text);
  }

  /** Null where the text is what a locked cell already shows, as when whole rows are pasted back. */
  pasted(row: Row, column: GridColumn, text: string): Change | null {
    const shown = (): string[] => [
      this.text(row, column),
      formatCell(column, row, row[column.name]),
    ];
    if (lockOf(column, row) && shown().includes(text.trim())) return null;
    return this.change(row, column, fromEditText(text, this.formatFor(row, column)), text);
  }

  set(row: Row, column: GridColumn, value: Json | undefined): Change {
    return this.change(row, column, convertValue(value, column.type), toText(value));
  }

  /** An untyped cell that holds text goes on holding text. */
  private formatFor(row: Row, column: GridColumn): ReturnType<typeof formatOf> {
    const format = formatOf(column, row);
    const holdsText = column.type === 'untyped' && typeof row[column.name] === 'string';
    return holdsText ? { ...format, type: 'text' } : format;
  }

  private change(row: Row, column: GridColumn, read: Conversion, text: string): Change {
    const stored = row[column.name];
    const isMissing = column.required && read.value === null;
    const problem =
      lockOf(column, row) ??
      (isMissing ? `${column.title} is required.` : read.problem && `${read.problem}.`);
    return {
      rowId: row.typedId,
      rowName: this.naming.flatMap(({ name }) => toText(row[name]) || []).join(' · '),
      field: column.name,
      version: row.version,
      before: isScalar(stored) ? stored : null,
      value: read.problem === undefined ? read.value : text,
      problem,
    };
  }
}
