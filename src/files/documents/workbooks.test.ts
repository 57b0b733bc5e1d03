import { describe, expect, it } from 'vitest';
import { Decimal } from '../../protocol/decimal.ts';
import { viewOf, type AllowList } from '../../protocol/documents/view.ts';
import { documentSchema } from '../../protocol/shapes/document.ts';
import { NO_LETTERHEAD } from '../../protocol/shapes/letterhead.ts';
import { readSheet } from '../read-sheet.ts';
import { formulasOf, partsOf, rowsOf, sheetXml, workbookOf } from '../testing/workbooks.ts';
import { RELATIONS } from '../xlsx/workbook-parts.ts';
import { checkTemplate, documentWorkbook, starterTemplate } from './workbooks.ts';

const ALLOWED = { customerColumns: ['Quantity', 'Price', 'Total'], customerFields: ['Total'] };
const SHEET = 'xl/worksheets/sheet1.xml';

function money(resultName: string, amount: string, suffix = 'EUR') {
  return { resultName, result: Decimal.from(amount), formatType: 'MONEY', suffix };
}

function line(sku: string, quantity: number, price: string, total: string, parentId?: string) {
  return {
    lineId: sku,
    parentId,
    sku,
    label: `Part ${sku}`,
    inputs: [{ name: 'Quantity', type: 'USERENTRY', value: quantity }],
    outputs: [money('Price', price), money('Total', total), money('Cost', '0.0123')],
  };
}

const QUOTE = {
  uniqueName: 'P-7',
  label: 'Squeeze them',
  customerName: 'Sample Works',
  targetDate: '2031-07-01',
  headerText: '<p>Dear <b>all</b> &amp; sundry</p><script>steal()</script><p>Second</p>',
  outputs: [money('Total', '178.00'), money('Cost', '44.44')],
  lineItems: [
    {
      lineId: 'f',
      folder: true,
      label: 'Small parts',
      outputs: [money('Total', '138.00'), money('Cost', '33.33')],
    },
    line('00731', 2000, '0.0375', '75.00', 'f'),
    line('B', 200, '0.315', '63.00', 'f'),
    line('C', 2, '20.00', '40.00'),
  ],
};

function written(
  template: Uint8Array | null,
  changes = {},
  allowed: AllowList | 'internal' = ALLOWED,
) {
  const document = documentSchema.parse({ ...QUOTE, ...changes });
  const view = viewOf(document, { kind: 'Quote', notice: 'Draft' }, allowed);
  return documentWorkbook({ view, letterhead: NO_LETTERHEAD }, template);
}

function filled(cells: Record<string, string>, after = '') {
  return written(workbookOf({ Offer: sheetXml(cells, after) }));
}

describe('with no template', () => {
  it('has the header, the lines in their folders, subtotals and totals', () => {
    expect(rowsOf(written(null))).toEqual([
      'Quote P-7',
      'Draft',
      'Customer|Sample Works',
      'Valid from|2031-07-01',
      'Dear all & sundry',
      'Second',
      'No.|SKU|Description|Quantity|Price (EUR)|Total (EUR)',
      'Small parts',
      '1|00731|Part 00731|2000|0.0375|75',
      '2|B|Part B|200|0.315|63',
      'Subtotal Small parts|138',
      '3|C|Part C|2|20|40',
      'Total|178',
    ]);
  });

  it('stores numbers and dates as such, with the places that explain a total', () => {
    const workbook = written(null);
    const { lines } = readSheet(workbook);
    expect(lines[3]?.cells[2]).toEqual({ kind: 'date', text: '2031-07-01' });
    expect(lines[8]?.cells.map((cell) => typeof cell !== 'string' && cell.kind).join()).toBe(
      'number,text,text,number,number,number',
    );
    expect(partsOf(workbook)['xl/styles.xml']).toContain('formatCode="#,##0.0000"');
  });

  it('gives yen no places, and names the currency of each value where they differ', () => {
    const yen = { outputs: [money('Total', '1130', 'JPY')] };
    const styles = (changes: object) => partsOf(written(null, changes))['xl/styles.xml'];
    expect(styles(yen)).toContain('formatCode="#,##0&#34; JPY&#34;"');
    const mixed = {
      lineItems: [
        line('A', 1, '2', '2'),
        { ...line('B', 1, '3', '3'), outputs: [money('Total', '3', 'USD')] },
      ],
    };
    expect(rowsOf(written(null, mixed))).toContain(
      'No.|SKU|Description|Quantity|Price (EUR)|Total',
    );
    expect(styles(mixed)).toContain('formatCode="#,##0.00&#34; USD&#34;"');
  });
});

describe("the customer's workbook", () => {
  const prying = workbookOf({
    Offer: sheetXml({ A1: '{{field.Cost}} {{name}}', A2: '{{line.sku}}', B2: '{{column.Cost}}' }),
  });
  const SECRETS = /0\.0123|33\.33|44\.44|Squeeze/;

  it.each([
    ['no template', null],
    ['a template that asks for them', prying],
    ['a template with no placeholder', workbookOf({ Cover: sheetXml({ A1: 'Hello' }) })],
  ])('has no hidden value in any part, with %s', (_, template) => {
    expect(Object.values(partsOf(written(template))).join()).not.toMatch(SECRETS);
    expect(Object.values(partsOf(written(template, {}, 'internal'))).join()).toMatch(SECRETS);
  });

  it('adds every column as a further sheet for colleagues', () => {
    const workbook = written(prying, {}, 'internal');
    expect(rowsOf(workbook, 'Offer').slice(0, 2)).toEqual([
      '44.44 EUR Squeeze them',
      '00731|0.0123',
    ]);
    expect(rowsOf(workbook, 'P-7')).toContain(
      'No.|SKU|Description|Quantity|Price (EUR)|Total (EUR)|Cost (EUR)',
    );
  });

  it.each([null, workbookOf({ Offer: sheetXml({ A1: '{{reference}}' }) })])(
    "keeps users' text as text",
    (template) => {
      const externalRef = '=HYPERLINK("x")</t><f>1</f> {{customer}} $& _x000D_\u0007';
      const workbook = written(template, { externalRef });
      expect(rowsOf(workbook).join()).toContain(externalRef);
      expect(formulasOf(workbook)).toEqual({});
      expect(partsOf(workbook)['xl/styles.xml']).toMatch(/quotePrefix="1"[^]*<\/cellXfs>/);
    },
  );
});

describe('a template', () => {
  it('repeats the row of a line, and moves what is below it', () => {
    const workbook = filled({
      A1: 'Offer {{ number }} for {{customer}}',
      A2: '{{line.position}}',
      B2: '{{line.folder}}',
      C2: '{{column.Price}}',
      A3: '{{field.Total}}',
    });
    expect(rowsOf(workbook)).toEqual([
      'Offer P-7 for Sample Works',
      '1|Small parts|0.0375',
      '2|Small parts|0.315',
      '3|20',
      '178',
    ]);
    expect(readSheet(workbook).sheetNames).toEqual(['Offer']);
  });

  it('keeps one empty row where there is no line', () => {
    const template = workbookOf({ Offer: sheetXml({ A1: '{{line.sku}}', A2: '=SUM(A1:A1)' }) });
    expect(formulasOf(written(template, { lineItems: [] }))).toEqual({ A2: 'SUM(A1:A1)' });
  });

  it.each([
    ['SUM(B5:B5)', 'SUM(B5:B7)'],
    ['SUM($B$4:$B$6)+B6-B4+B5', 'SUM($B$4:$B$8)+B8-B4+B5'],
    ['SUM(5:6)+SUM(B:B)', 'SUM(5:8)+SUM(B:B)'],
    ['LOG10(B6)&"B6"&Rate_B6&B6x', 'LOG10(B8)&"B6"&Rate_B6&B6x'],
    ["Other!B6+'My B6'!B6+offer!B6+[1]Offer!B6", "Other!B6+'My B6'!B6+offer!B8+[1]Offer!B6"],
    [
      'Table1[[#This Row],[B6]]+1E6+SUM(B6:B1048576)',
      'Table1[[#This Row],[B6]]+1E6+SUM(B8:B1048576)',
    ],
  ])('below the lines, makes %s into %s', (before, after) => {
    expect(formulasOf(filled({ A5: '{{line.sku}}', A9: `=${before}` }))).toEqual({ A11: after });
  });

  it.each([
    ['B5*C5*B1', 'B7*C7*B1'],
    ['SUM(B$5:B5)+SUM(B5:C5)', 'SUM(B$5:B7)+SUM(B7:C7)'],
    ['B5/SUM(B$5:B$5)/B6', 'B7/SUM(B$5:B$7)/B8'],
    ['N(D4)+B5+D$4', 'N(D6)+B7+D$4'],
  ])('on the third line, makes %s into %s', (before, after) => {
    expect(formulasOf(filled({ A5: '{{line.sku}}', D5: `=${before}` })).D7).toBe(after);
  });

  it('follows a formula that Excel stores once for several cells, and drops old results', () => {
    const workbook = filled({
      A1: '{{line.sku}}',
      B2: '<c r="B2"><f t="shared" ref="B2:C2" si="0">SUM(B1:B1)*$A$3</f><v>99</v></c>',
      C2: '<c r="C2"><f t="shared" si="0"/><v>99</v></c>',
    });
    expect(formulasOf(workbook)).toEqual({ B4: 'SUM(B1:B3)*$A$5', C4: 'SUM(C1:C3)*$A$5' });
    expect(partsOf(workbook)[SHEET]).not.toContain('99');
    expect(partsOf(workbook)['xl/workbook.xml']).toContain('fullCalcOnLoad="1"');
  });

  it('carries along merged cells, rules, pictures, names and other sheets', () => {
    const after = `<mergeCells><mergeCell ref="A1:C1"/><mergeCell ref="A2:B2"/><mergeCell ref="A3:B4"/></mergeCells>
      <conditionalFormatting sqref="C2"><cfRule><formula>SUM(A2:C2)=C3</formula></cfRule></conditionalFormatting>`;
    const anchor = (row: number) =>
      `<x:oneCellAnchor><x:from><x:row>${row}</x:row></x:from></x:oneCellAnchor>`;
    const sheets = {
      "Bo's": sheetXml({ A2: '{{line.sku}}' }, after),
      Other: sheetXml({ A1: "='Bo''s'!A3+A3" }),
    };
    const template = workbookOf(sheets, (parts) => ({
      ...parts,
      'xl/workbook.xml': `${parts['xl/workbook.xml']}`.replace(
        '</sheets>',
        () =>
          `</sheets><definedNames><definedName name="All">'Bo''s'!$A$1:$C$4</definedName></definedNames>`,
      ),
      'xl/worksheets/_rels/sheet1.xml.rels': `<Relationships><Relationship Id="a" Type="${RELATIONS}/drawing" Target="../drawings/d.xml"/></Relationships>`,
      'xl/drawings/d.xml': `<x:wsDr>${anchor(0)}${anchor(2)}</x:wsDr>`,
      'xl/media/logo.png': 'a picture',
    }));

    const workbook = written(template);
    const parts = partsOf(workbook);
    expect(parts[SHEET]?.match(/(?<=mergeCell ref=")[^"]+/g)).toEqual([
      'A1:C1',
      'A2:B2',
      'A3:B3',
      'A4:B4',
      'A5:B6',
    ]);
    expect(parts[SHEET]).toContain('sqref="C2:C4"><cfRule><formula>SUM(A2:C2)=C5<');
    expect(parts['xl/drawings/d.xml']).toContain(anchor(0) + anchor(4));
    expect(parts['xl/workbook.xml']).toContain("'Bo''s'!$A$1:$C$6");
    expect(parts['xl/media/logo.png']).toBe('a picture');
    expect(formulasOf(workbook, 1)).toEqual({ A1: "'Bo''s'!A5+A3" });
  });

  it("keeps a cell's own format and fonts", () => {
    const sheet = partsOf(
      filled({
        A1: '<c r="A1" s="4" t="inlineStr"><is><t>{{field.Total}}</t></is></c>',
        A2: '<c r="A2" t="inlineStr"><is><r><t>No. </t></r><r><rPr><b/></rPr><t>{{number}}</t></r></is></c>',
        A3: '<c r="A3" t="inlineStr"><is><r><t>{{cust</t></r><r><rPr><b/></rPr><t>omer}}!</t></r></is></c>',
      }),
    )[SHEET];
    expect(sheet).toContain('<c r="A1" s="4"><v>178</v></c>');
    expect(sheet).toContain('<rPr><b/></rPr><t xml:space="preserve">P-7</t>');
    expect(sheet).toContain('Sample Works!');
  });

  it('writes the same day into a workbook that counts from 1904', () => {
    const template = workbookOf({ Offer: sheetXml({ A1: '{{validFrom}}' }) }, (parts) => ({
      ...parts,
      'xl/workbook.xml': `${parts['xl/workbook.xml']}`.replace(
        '<sheets>',
        '<workbookPr date1904="1"/><sheets>',
      ),
    }));
    expect(rowsOf(written(template))).toEqual(['2031-07-01']);
  });

  it('gets the data as a further sheet if it has no placeholder', () => {
    const workbook = written(workbookOf({ 'P-7': sheetXml({ A1: 'Our terms' }) }));
    expect(rowsOf(workbook, 'P-7')).toEqual(['Our terms']);
    expect(rowsOf(workbook, 'P-7 (2)')).toEqual(rowsOf(written(null)));
  });

  it('can be the starter, whose list of placeholders is left out', () => {
    const starter = starterTemplate('Quote', ALLOWED);
    expect(rowsOf(starter, 'Placeholders')).toContain('{{line.sku}}|Its SKU');
    const workbook = written(starter);
    expect(readSheet(workbook).sheetNames).toEqual(['Quote']);
    expect(rowsOf(workbook)).toEqual(
      expect.arrayContaining(['2|B|Part B|200|0.315|63', 'Total|178']),
    );
  });

  const offer = (cells: Record<string, string>, after?: string) =>
    workbookOf({ Offer: sheetXml(cells, after) });
  const changed = (change: (parts: Record<string, string>) => object) =>
    workbookOf({ Offer: sheetXml({}) }, (parts) => ({ ...parts, ...change(parts) }));

  it.each([
    ['must be an Excel workbook', new TextEncoder().encode('sku,price')],
    ['old .xls workbook', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0)],
    ['damaged', offer({ A1: 'x' }).slice(0, 300)],
    ['damaged', changed(() => ({ [SHEET]: '<worksheet><sheetData>' }))],
    ['damaged', changed(() => ({ [SHEET]: '<a>'.repeat(20_000) }))],
    [
      'without macros',
      changed((parts) => ({
        '[Content_Types].xml': parts['[Content_Types].xml']?.replace(
          'sheet.main',
          'macroEnabled.main',
        ),
      })),
    ],
    ['unpacks to more than 12 MiB', changed(() => ({ 'xl/big.xml': ' '.repeat(13 * 2 ** 20) }))],
    ['Cell B3 of "Offer" has {{custommer}}', offer({ B3: 'For {{custommer}}' })],
    ['formulas in the row of a line', offer({ A2: '{{line.sku}}', B2: `=${'A2&'.repeat(4000)}1` })],
    ['Rows 2 and 4 of "Offer"', offer({ A2: '{{line.sku}}', A4: '{{column.Total}}' })],
    [
      'merged cells B1:B2',
      offer({ A2: '{{line.sku}}' }, '<mergeCells><mergeCell ref="B1:B2"/></mergeCells>'),
    ],
  ])('is refused with "%s"', (cause, template) => {
    expect(() => checkTemplate(template)).toThrow(cause);
  });
});
