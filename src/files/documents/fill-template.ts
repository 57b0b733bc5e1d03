import type { ViewRow } from '../../protocol/documents/view.ts';
import type { OpenWorkbook } from '../xlsx/edit/open-workbook.ts';
import { repeatRow } from '../xlsx/edit/repeat-row.ts';
import { cellsOf } from '../xlsx/edit/sheet-cells.ts';
import type { CellWriter } from '../xlsx/edit/write-cell.ts';
import { element, type XmlElement } from '../xlsx/edit/xml.ts';
import { namesIn, PLACEHOLDER, valueFor, type Contents } from './placeholders.ts';
import type { Blank, TemplateSheet } from './read-template.ts';

type Fill = (cell: XmlElement, blank: Blank, line?: ViewRow) => void;

function filler(writer: CellWriter, contents: Contents): Fill {
  return (cell, { runs, text, names }, line) => {
    const [first = '', second] = names;
    if (second === undefined && text.replace(PLACEHOLDER, '').trim() === '') {
      return writer.write(cell, valueFor(first, contents, line));
    }

    const fillIn = (part: string): string =>
      part.replace(PLACEHOLDER, (_, name: string) => valueFor(name.trim(), contents, line).text);
    const keepsFonts =
      runs.length > 1 && runs.flatMap((run) => namesIn(run.text)).length === names.length;
    if (!keepsFonts) return writer.write(cell, { value: fillIn(text) });

    const filled = runs.map((run) =>
      element('r', {}, [...(run.font ? [run.font] : []), writer.textElement(fillIn(run.text))]),
    );
    return writer.writeRuns(cell, filled, fillIn(text));
  };
}

/** A repeated row holds lines only, so that a sum over it counts no subtotal twice. */
export function fillTemplate(
  workbook: OpenWorkbook,
  writer: CellWriter,
  sheets: readonly TemplateSheet[],
  contents: Contents,
): void {
  const fill = filler(writer, contents);
  const lines = contents.view.rows.filter(({ kind }) => kind === 'line');

  for (const { sheet, blanks, lineRow } of sheets) {
    for (const blank of blanks.filter(({ row }) => row !== lineRow)) fill(blank.cell, blank);
    if (!lineRow) continue;

    const repeated = cellsOf(lineRow).map((cell) => blanks.find((blank) => blank.cell === cell));
    const copies = repeatRow(workbook, sheet, lineRow, Math.max(lines.length, 1));
    copies.forEach((copy, index) => {
      cellsOf(copy).forEach((cell, column) => {
        const blank = repeated[column];
        if (blank) fill(cell, blank, lines[index]);
      });
    });
  }
}
