import { toDateTime } from '../../../protocol/dates.ts';
import { Decimal } from '../../../protocol/decimal.ts';
import { FileError } from '../../file-error.ts';
import { guardText } from '../../formula-guard.ts';
import {
  DAYS_FROM_1900_TO_1904,
  encodeCellText,
  serialOf,
  SPREADSHEET_DIGITS,
} from '../cell-values.ts';
import type { OpenWorkbook } from './open-workbook.ts';
import { Styles } from './styles.ts';
import { element, type XmlElement } from './xml.ts';

export interface CellValue {
  value: Decimal | string | null;
  /** Excel's code for showing it. Text that has one is a date. */
  numberFormat?: string;
}

const LONGEST_TEXT = 32_767;
/** A long text in a repeated row would otherwise fill the memory. */
const MOST_CHARACTERS = 50_000_000;

/** Writes values into the cells of one workbook. No value ever becomes a formula. */
export class CellWriter {
  readonly styles: Styles;
  private readonly firstSerial: number;
  private characters = 0;

  constructor(workbook: OpenWorkbook) {
    this.styles = new Styles(workbook);
    this.firstSerial = workbook.isFrom1904 ? DAYS_FROM_1900_TO_1904 : 0;
  }

  /** The cell keeps its style. */
  write(cell: XmlElement, content: CellValue): void {
    const { value, numberFormat } = content;
    const { r, s = '0' } = cell.attributes;
    const number = this.storedNumber(content);

    if (value === null || value === '') {
      cell.attributes = { r, s };
      cell.children = [];
    } else if (number === null) {
      this.writeRuns(cell, [this.textElement(value.toString())], value.toString());
    } else {
      cell.attributes = { r, s: numberFormat ? this.styles.withNumberFormat(s, numberFormat) : s };
      cell.children = [element('v', {}, [number])];
    }
  }

  /** Text in several fonts. `text` is what the runs spell. */
  writeRuns(cell: XmlElement, runs: XmlElement[], text: string): void {
    const { r, s = '0' } = cell.attributes;
    cell.attributes = {
      r,
      s: guardText(text) === text ? s : this.styles.asTyped(s),
      t: 'inlineStr',
    };
    cell.children = [element('is', {}, runs)];
  }

  textElement(text: string): XmlElement {
    this.characters += text.length;
    if (this.characters > MOST_CHARACTERS) {
      throw new FileError('The workbook would hold too much text. Repeat less on each line.');
    }
    return element('t', { 'xml:space': 'preserve' }, [encodeCellText(text.slice(0, LONGEST_TEXT))]);
  }

  private storedNumber({ value, numberFormat }: CellValue): string | null {
    if (value instanceof Decimal) {
      const number = value.withoutTrailingZeros();
      // Only places that a spreadsheet cannot hold are given up. A longer whole number is text.
      const places = number.scale - Math.max(number.precision - SPREADSHEET_DIGITS, 0);
      return places >= 0 || places === number.scale ? number.round(places).toString() : null;
    }
    const moment = numberFormat ? toDateTime(value) : null;
    const serial = moment ? serialOf(moment) : null;
    return serial === null || serial < this.firstSerial ? null : String(serial - this.firstSerial);
  }
}
