import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readSheet } from '../read-sheet.ts';
import { read, targetWith, textsOf, unlessRefused } from '../testing/reading.ts';

const STYLES = `<styleSheet>
<numFmts>
  <numFmt numFmtId="164" formatCode="00000"/>
  <numFmt numFmtId="165" formatCode="000\\-000"/>
  <numFmt numFmtId="166" formatCode="[$-407]dd\\.mm\\.yyyy hh:mm"/>
  <numFmt numFmtId="167" formatCode="[Red]0.0 &quot;days&quot;"/>
</numFmts>
<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
<cellXfs>${[0, 14, 164, 165, 166, 167, 9, 20].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs>
</styleSheet>`;
const STRINGS = `<sst>
<si><t>Nuts &amp; bolts</t></si>
<si><r><t xml:space="preserve">Half </t></r><r><rPr><b/></rPr><t>bold</t></r></si>
<si><t>東京</t><rPh><t>トウキョウ</t></rPh></si>
</sst>`;

/** Sheets are given as the XML of their rows, by name. */
function workbook(sheets: Record<string, string>, properties = '') {
  const names = Object.keys(sheets);
  const entries = names.map((name) => {
    const state = name === 'Hidden' ? 'hidden' : 'visible';
    return `<sheet name="${name}" state="${state}" r:id="${name}"/>`;
  });
  const relations = names.map(
    (name) => `<Relationship Id="${name}" Type="x/worksheet" Target="${name}.xml"/>`,
  );
  const parts = [
    ['workbook.xml', `<workbook>${properties}<sheets>${entries.join('')}</sheets></workbook>`],
    ['_rels/workbook.xml.rels', `<Relationships>${relations.join('')}</Relationships>`],
    ['styles.xml', STYLES],
    ['sharedStrings.xml', STRINGS],
    ...names.map((name) => [
      `${name}.xml`,
      `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
    ]),
  ];
  const files = parts.map(([path, xml = '']) => [`xl/${path}`, strToU8(xml)]);
  return zipSync(Object.fromEntries(files), { mtime: '2026-01-15' });
}

const inline = (text: string) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
const row = (...cells: string[]) => `<row>${cells.join('')}</row>`;

function cellOf(xml: string, properties?: string) {
  return readSheet(workbook({ Prices: row(xml) }, properties)).lines[0]?.cells[0];
}

describe('cells', () => {
  it.each([
    ['<c t="s"><v>0</v></c>', 'text', 'Nuts & bolts'],
    ['<c t="s"><v>1</v></c>', 'text', 'Half bold'],
    ['<c t="s"><v>2</v></c>', 'text', '東京'],
    [inline('00731'), 'text', '00731'],
    [inline('a_x000D_b'), 'text', 'a\rb'],
    ['<x:c><x:v>7</x:v></x:c>', 'number', '7'],
    ['<c><v>0.30000000000000004</v></c>', 'number', '0.3'],
    ['<c><v>1.5E-7</v></c>', 'number', '0.00000015'],
    ['<c s="5"><v>2.5</v></c>', 'number', '2.5'],
    ['<c s="6"><v>0.15</v></c>', 'number', '0.15'],
    ['<c s="2"><v>731</v></c>', 'text', '00731'],
    ['<c s="3"><v>4711</v></c>', 'text', '004-711'],
    ['<c s="1"><v>46095</v></c>', 'date', '2026-03-14'],
    ['<c s="1"><v>59</v></c>', 'date', '1900-02-28'],
    ['<c s="4"><v>46095.395833333336</v></c>', 'date', '2026-03-14T09:30:00'],
    ['<c t="d"><v>2026-03-14T00:00:00Z</v></c>', 'date', '2026-03-14'],
    ['<c s="7"><v>0.75</v></c>', 'text', '18:00:00'],
    ['<c s="1"><v>1E+300</v></c>', 'error', '#####'],
    ['<c t="b"><v>1</v></c>', 'boolean', 'true'],
    ['<c t="b"><v>true</v></c>', 'boolean', 'true'],
    ['<c t="b"><v>0</v></c>', 'boolean', 'false'],
    ['<c><f>2*3</f><v>6</v></c>', 'number', '6'],
    ['<c t="str"><f>"A"&amp;1</f><v>A1</v></c>', 'text', 'A1'],
    ['<c><f>2*3</f><v/></c>', 'error', 'a formula with no result'],
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', 'error', '#DIV/0!'],
  ])('reads %s as the %s %j', (xml, kind, text) => expect(cellOf(xml)).toEqual({ kind, text }));

  it('counts days from 1904 where the workbook says so', () => {
    const cell = cellOf('<c s="1"><v>44633</v></c>', '<workbookPr date1904="1"/>');
    expect(cell).toEqual({ kind: 'date', text: '2026-03-14' });
  });

  it('keeps the places that the sheet gives, and asks nothing about true numbers', () => {
    const rows = [
      row(inline('sku'), inline('label'), inline('price')),
      `<row r="5">${inline('A')}<c r="C5"><v>1.234</v></c></row>`,
      `<row r="9">${inline('B')}<c r="C9" t="e"><v>#N/A</v></c></row>`,
    ];
    const target = targetWith({ sku: 'text', label: 'text', price: 'decimal' });
    const reading = read(workbook({ Prices: rows.join('') }), target);
    expect(textsOf(reading)).toEqual([['A', '', '1.234']]);
    expect(reading.rejections).toEqual([
      { line: 9, column: 'price', reason: 'the cell holds #N/A.' },
    ]);
  });
});

describe('several sheets', () => {
  const file = workbook({
    Hidden: row(inline('secret')),
    Blank: '',
    North: row(inline('n')),
    South: row(inline('s')),
  });

  it('reads the first visible one that holds something', () => {
    const sheetNames = ['Blank', 'North', 'South'];
    expect(readSheet(file)).toMatchObject({ name: 'North', sheetNames });
  });

  it('reads the one that is named', () => {
    expect(readSheet(file, { sheetName: 'South' }).lines).toMatchObject([
      { cells: [{ text: 's' }] },
    ]);
    expect(() => readSheet(file, { sheetName: 'West' })).toThrow('only Blank, North, South');
  });
});

describe('a bad workbook', () => {
  const prices = Array.from({ length: 40 }, (_, at) => row(`<c><v>${at * 7919}</v></c>`));
  const sound = workbook({ Prices: prices.join('') });
  const stored = zipSync({ 'xl/workbook.xml': strToU8('<workbook/>') }, { level: 0 });

  function declaringSize(byteCount: number, original = sound) {
    const archive = Buffer.from(original);
    archive.writeUInt32LE(byteCount, archive.lastIndexOf('PK\x01\x02') + 24);
    return archive;
  }

  it.each([
    ['is cut off', sound.slice(0, -100), 'damaged'],
    ['has a part that is cut off', declaringSize(200), 'damaged'],
    [
      'lacks a shared string',
      workbook({ A: row(inline('a'), '<c t="s"><v>9</v></c>') }),
      'damaged',
    ],
    ['has a row with no place', workbook({ A: `<row r="x">${inline('a')}</row>` }), 'damaged'],
    ['has a cell with no place', workbook({ A: row('<c r="?1"><v>1</v></c>') }), 'damaged'],
    ['is another archive', zipSync({ 'notes.txt': strToU8('a') }), 'not an xlsx workbook'],
    ['unpacks to too much', declaringSize(2 ** 30, stored), 'more than 500 MiB'],
    ['is too wide', workbook({ A: row('<c r="XFD1"><v>1</v></c>') }), 'more than 500 columns'],
  ])('is refused when it %s', (_, file, cause) => expect(() => readSheet(file)).toThrow(cause));

  it('is refused or read rightly, whichever bit is flipped', () => {
    const expected = readSheet(sound).lines;
    fc.assert(
      fc.property(fc.nat(sound.length - 5), fc.nat(7), (offset, bit) => {
        // The first four bytes say that it is a workbook at all.
        const file = sound.map((byte, at) => (at === offset + 4 ? byte ^ (1 << bit) : byte));
        expect(['refused', expected]).toContainEqual(unlessRefused(() => readSheet(file).lines));
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
