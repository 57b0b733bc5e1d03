import { visitPart, type Attributes } from './archive.ts';

/** What a cell's style says about its value. */
export interface CellStyle {
  shows: 'number' | 'date' | 'time';
  /** Such as 00000 or 000-000, which show a number as a code. */
  codePattern: string | null;
  /** It was typed with an apostrophe before it. */
  isExact: boolean;
}

/** The formats that a workbook need not spell out, as ranges of their ids. */
const BUILT_IN_FORMATS = [
  { from: 14, to: 17, format: 'yyyy-mm-dd' },
  { from: 18, to: 21, format: 'h:mm' },
  { from: 22, to: 22, format: 'yyyy-mm-dd h:mm' },
  { from: 27, to: 36, format: 'yyyy-mm-dd' },
  { from: 45, to: 47, format: 'mm:ss' },
  { from: 50, to: 58, format: 'yyyy-mm-dd' },
];

export function isTrue(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}

function whatItShows(format: string): CellStyle['shows'] {
  const placeholders = format.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general/gi, '');
  if (/[#?]|^[^s]*0/i.test(placeholders)) return 'number';
  if (/[dy]/i.test(placeholders)) return 'date';
  return /[hs]/i.test(placeholders) ? 'time' : 'number';
}

function styleOf(xf: Attributes, formats: ReadonlyMap<number, string>): CellStyle {
  const id = Number(xf.numFmtId);
  const builtIn = BUILT_IN_FORMATS.find(({ from, to }) => id >= from && id <= to);
  const format = formats.get(id) ?? builtIn?.format ?? '';
  const pattern = format.replace(/["\\]/g, '');
  return {
    shows: whatItShows(format),
    codePattern: /^0[0 -]*0$/.test(pattern) ? pattern : null,
    isExact: isTrue(xf.quotePrefix),
  };
}

/** By the number that a cell names. */
export function readStyles(archive: Uint8Array, path: string): CellStyle[] {
  const formats = new Map<number, string>();
  const styles: CellStyle[] = [];
  let list = '';
  visitPart(archive, path, {
    open(name, attributes) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) list = name;
      if (name === 'numFmt' && list === 'numFmts') {
        formats.set(Number(attributes.numFmtId), attributes.formatCode ?? '');
      }
      if (name === 'xf' && list === 'cellXfs') styles.push(styleOf(attributes, formats));
    },
  });
  return styles;
}
