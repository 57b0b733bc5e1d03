/** The parts of a written workbook that stand around its sheets. */

export const XML_START = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN_NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
export const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
export const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
export const XLSX_MEDIA_TYPE = `${CONTENT_TYPE}.sheet`;

/** The numbers that cells name their style by. Those of `numberFormats` follow from `firstFormat`. */
export const Style = { header: 1, text: 2, exactText: 3, firstFormat: 4 } as const;

export const FIRST_CUSTOM_FORMAT_ID = 164;
export const TEXT_FORMAT_ID = 49;
const LONGEST_SHEET_NAME = 31;

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function relationsPart(targets: readonly (readonly [type: string, path: string])[]): string {
  const relations = targets.map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${relations.join('')}</Relationships>`;
}

function cellStyle(formatId: number, more = 'fontId="0"'): string {
  return `<xf numFmtId="${formatId}" ${more} fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
}

function stylesPart(numberFormats: readonly string[]): string {
  const formats = numberFormats.map(
    (code, index) =>
      `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT_ID + index}" formatCode="${escapeXml(code)}"/>`,
  );
  const styles = [
    cellStyle(0),
    cellStyle(TEXT_FORMAT_ID, 'fontId="1"'),
    cellStyle(TEXT_FORMAT_ID),
    cellStyle(TEXT_FORMAT_ID, 'fontId="0" quotePrefix="1"'),
    ...numberFormats.map((_, index) => cellStyle(FIRST_CUSTOM_FORMAT_ID + index)),
  ];
  const font = '<sz val="11"/><name val="Calibri"/>';
  return `<styleSheet xmlns="${MAIN_NAMESPACE}">
<numFmts count="${formats.length}">${formats.join('')}</numFmts>
<fonts count="2"><font>${font}</font><font><b/>${font}</font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="${styles.length}">${styles.join('')}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;
}

/** Excel counts UTF-16 units, and half a character would spoil the file. */
function shortened(name: string, length: number): string {
  return name
    .slice(0, length)
    .replace(/\p{Surrogate}/gu, '')
    .trim();
}

/** Excel refuses some characters, a name that is taken in any case, and the name History. */
export function sheetNameFor(title: string, taken: readonly string[]): string {
  const allowed = title.replace(/[\\/?*:[\]'\p{Cc}\p{Noncharacter_Code_Point}]/gu, ' ').trim();
  const refused = new Set(['history', ...taken.map((name) => name.toLowerCase())]);
  for (let number = 1; ; number += 1) {
    const ending = number === 1 ? '' : ` (${number})`;
    const name = (shortened(allowed, LONGEST_SHEET_NAME - ending.length) || 'Sheet1') + ending;
    if (!refused.has(name.toLowerCase())) return name;
  }
}

export function sheetPath(index: number): string {
  return `xl/worksheets/sheet${index + 1}.xml`;
}

/** By path. */
export function workbookParts(
  sheetNames: readonly string[],
  numberFormats: readonly string[],
): Record<string, string> {
  const paths = sheetNames.map((_, index) => sheetPath(index));
  const sheetTypes = paths.map(
    (path) => `<Override PartName="/${path}" ContentType="${CONTENT_TYPE}.worksheet+xml"/>`,
  );
  const sheets = sheetNames.map(
    (name, index) =>
      `<sheet name="${escapeXml(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  return {
    '[Content_Types].xml': `<Types xmlns="${PACKAGE}/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${CONTENT_TYPE}.sheet.main+xml"/>
<Override PartName="/xl/styles.xml" ContentType="${CONTENT_TYPE}.styles+xml"/>
${sheetTypes.join('')}
</Types>`,
    '_rels/.rels': relationsPart([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': relationsPart([
      ...paths.map((path) => ['worksheet', path.replace('xl/', '')] as const),
      ['styles', 'styles.xml'],
    ]),
    'xl/workbook.xml': `<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${RELATIONS}">
<sheets>${sheets.join('')}</sheets>
</workbook>`,
    'xl/styles.xml': stylesPart(numberFormats),
  };
}
