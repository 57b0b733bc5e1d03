import { toDateTime } from '../../protocol/dates.ts';
import { shortMoment } from '../dates.ts';
import { FileLimits, lineCounter, tooMany } from '../limits.ts';
import { isFilled, type Cell, type Line } from '../sheet.ts';
import { columnOf } from './addresses.ts';
import { damaged, visitPart, type Attributes } from './archive.ts';
import { dateFromSerial, decodeCellText, numberFromStored } from './cell-values.ts';
import { isTrue, type CellStyle } from './read-styles.ts';

/** What the sheets of a workbook share. */
export interface Shared {
  strings: readonly string[];
  styles: readonly CellStyle[];
  isFrom1904: boolean;
}

interface StoredCell {
  attributes: Attributes;
  /** Null for a formula that was never calculated. */
  value: string | null;
}

/** Gathers the runs of a rich text, without the reading aids that Japanese text has. */
function textCollector(): (name: string, text: string) => string | null {
  let runs: string[] = [];
  return (name, text) => {
    if (name === 't') runs.push(text);
    if (name === 'rPh') runs.pop();
    if (name !== 'si' && name !== 'is') return null;
    const whole = runs.join('');
    runs = [];
    return whole;
  };
}

export function readSharedStrings(archive: Uint8Array, path: string): string[] {
  const strings: string[] = [];
  const collect = textCollector();
  visitPart(archive, path, {
    close(name, text) {
      const whole = collect(name, text);
      if (whole !== null) strings.push(whole);
    },
  });
  return strings;
}

function textCell(stored: string, style: CellStyle | undefined): Cell {
  const whole = decodeCellText(stored);
  const text = style?.isExact ? whole : whole.trim();
  return text && { kind: style?.isExact ? 'exact' : 'text', text };
}

function asCode(digits: string, pattern: string): string {
  const places = pattern.replace(/\D/g, '').length;
  const padded = digits.padStart(places, '0');
  const excess = padded.length - places;
  let next = excess;
  return padded.slice(0, excess) + pattern.replace(/0/g, () => padded.charAt(next++));
}

function numberCell(stored: string, style: CellStyle | undefined, isFrom1904: boolean): Cell {
  const text = numberFromStored(stored)?.toString();
  if (text === undefined) return { kind: 'error', text: stored };
  if (style?.codePattern && /^\d+$/.test(text)) {
    return { kind: 'text', text: asCode(text, style.codePattern) };
  }
  if (!style || style.shows === 'number') return { kind: 'number', text };

  const date = dateFromSerial(Number(stored), isFrom1904);
  if (date === null) return { kind: 'error', text: '#####' };
  if (style.shows === 'date') return { kind: 'date', text: date };
  return { kind: 'text', text: date.slice(11) || '00:00:00' };
}

function cellOf({ attributes, value }: StoredCell, shared: Shared): Cell {
  if (value === null) return { kind: 'error', text: 'a formula with no result' };
  if (value === '') return '';
  const style = shared.styles[Number(attributes.s ?? 0)];
  switch (attributes.t) {
    case 's': {
      const text = shared.strings[Number(value)];
      if (text === undefined) throw damaged();
      return textCell(text, style);
    }
    case 'str':
    case 'inlineStr':
      return textCell(value, style);
    case 'b':
      return { kind: 'boolean', text: String(isTrue(value)) };
    case 'd':
      return { kind: 'date', text: shortMoment(toDateTime(value) ?? value) };
    case 'e':
      return { kind: 'error', text: value };
    default:
      return numberCell(value, style, shared.isFrom1904);
  }
}

export function readLines(archive: Uint8Array, path: string, shared: Shared): Line[] {
  const lines: Line[] = [];
  const countLine = lineCounter();
  const collect = textCollector();
  let line: Line = { number: 0, cells: [] };
  let column = -1;
  let stored: StoredCell = { attributes: {}, value: '' };

  function place(cell: Cell): void {
    if (!isFilled(cell)) return;
    if (column >= FileLimits.columns) throw tooMany('columns');
    while (line.cells.length < column) line.cells.push('');
    line.cells[column] = cell;
  }

  const isPresent = visitPart(archive, path, {
    open(name, attributes) {
      if (name === 'row') {
        line = { number: Number(attributes.r ?? line.number + 1), cells: [] };
        if (!Number.isInteger(line.number)) throw damaged();
        column = -1;
      } else if (name === 'c') {
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        stored = { attributes, value: '' };
      } else if (name === 'f') {
        stored.value = null;
      }
    },
    close(name, text) {
      const inlineText = collect(name, text);
      if (inlineText !== null) stored.value = inlineText;
      if (name === 'v' && (text !== '' || stored.attributes.t === 'str')) stored.value = text;
      if (name === 'c') place(cellOf(stored, shared));
      if (name === 'row' && line.cells.length > 0) {
        countLine(line.cells.length);
        lines.push(line);
      }
    },
  });
  if (!isPresent) throw damaged();
  return lines;
}
