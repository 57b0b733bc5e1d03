import { FileError } from '../file-error.ts';
import type { Sheet } from '../sheet.ts';
import { relationIdIn, visitPart } from './archive.ts';
import { readLines, readSharedStrings } from './read-cells.ts';
import { isTrue, readStyles } from './read-styles.ts';

interface Relation {
  id: string;
  type: string;
  path: string;
}

interface Workbook {
  /** The visible ones. */
  sheets: { name: string; path: string }[];
  isFrom1904: boolean;
}

function readRelations(archive: Uint8Array): Relation[] {
  const relations: Relation[] = [];
  visitPart(archive, 'xl/_rels/workbook.xml.rels', {
    open(name, { Id = '', Type = '', Target = '' }) {
      if (name !== 'Relationship') return;
      const path = Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`;
      relations.push({ id: Id, type: Type.slice(Type.lastIndexOf('/') + 1), path });
    },
  });
  return relations;
}

function readWorkbook(archive: Uint8Array, relations: readonly Relation[]): Workbook {
  const workbook: Workbook = { sheets: [], isFrom1904: false };
  visitPart(archive, 'xl/workbook.xml', {
    open(name, attributes) {
      if (name === 'workbookPr' && isTrue(attributes.date1904)) workbook.isFrom1904 = true;
      if (name !== 'sheet' || (attributes.state ?? 'visible') !== 'visible') return;
      const relation = relations.find(({ id }) => id === relationIdIn(attributes));
      if (relation?.type !== 'worksheet') return;
      workbook.sheets.push({ name: attributes.name ?? '', path: relation.path });
    },
  });
  if (workbook.sheets.length > 0) return workbook;
  throw new FileError('This archive is not an xlsx workbook. Save the sheet as .xlsx or as CSV.');
}

/** With no `sheetName`, the first sheet that holds something. */
export function readXlsx(archive: Uint8Array, sheetName?: string): Sheet {
  const relations = readRelations(archive);
  const { sheets, isFrom1904 } = readWorkbook(archive, relations);
  const sheetNames = sheets.map(({ name }) => name);
  const candidates = sheets.filter(({ name }) => sheetName === undefined || name === sheetName);
  if (candidates.length === 0) {
    throw new FileError(`The workbook has no sheet "${sheetName}", only ${sheetNames.join(', ')}.`);
  }

  const pathOf = (wanted: string): string =>
    relations.find(({ type }) => type === wanted)?.path ?? `xl/${wanted}.xml`;
  const shared = {
    strings: readSharedStrings(archive, pathOf('sharedStrings')),
    styles: readStyles(archive, pathOf('styles')),
    isFrom1904,
  };
  for (const { name, path } of candidates) {
    const lines = readLines(archive, path, shared);
    if (lines.length > 0 || name === sheetName) {
      return { lines, name, sheetNames, delimiter: null, isEncodingAssumed: false };
    }
  }
  throw new FileError('The file is empty.');
}
