/** Adds cell styles to a workbook, and leaves those that it has alone. */
import { damaged } from '../archive.ts';
import { FIRST_CUSTOM_FORMAT_ID, TEXT_FORMAT_ID } from '../workbook-parts.ts';
import type { OpenWorkbook } from './open-workbook.ts';
import { childOf, childrenOf, copyOf, element, writeNode, type XmlElement } from './xml.ts';

export interface Look {
  isBold?: boolean;
  size?: number;
  /** Colours are written as RRGGBB. */
  colour?: string;
  fill?: string;
  rule?: 'top' | 'bottom';
  align?: 'left' | 'right';
  indent?: number;
  wraps?: boolean;
}

const GENERAL_FORMAT_ID = '0';
const RULE_COLOUR = '868E96';

function colourOf(name: string, colour: string): XmlElement {
  return element(name, { rgb: `FF${colour}` });
}

function fontOf({ isBold, size = 11, colour = '000000' }: Look): XmlElement {
  return element('font', {}, [
    ...(isBold ? [element('b')] : []),
    element('sz', { val: String(size) }),
    colourOf('color', colour),
    element('name', { val: 'Calibri' }),
  ]);
}

function fillOf({ fill }: Look): XmlElement {
  const pattern = fill
    ? element('patternFill', { patternType: 'solid' }, [colourOf('fgColor', fill)])
    : element('patternFill', { patternType: 'none' });
  return element('fill', {}, [pattern]);
}

function borderOf({ rule }: Look): XmlElement {
  const sides = ['left', 'right', 'top', 'bottom', 'diagonal'].map((side) =>
    side === rule
      ? element(side, { style: 'thin' }, [colourOf('color', RULE_COLOUR)])
      : element(side),
  );
  return element('border', {}, sides);
}

/** Styles are named by their number, as cells name them. */
export class Styles {
  private readonly root: XmlElement;
  private readonly made = new Map<string, string>();

  constructor(workbook: OpenWorkbook) {
    const [root] = workbook.relatedParts('styles');
    if (!root || !childOf(root, 'cellXfs')) throw damaged();
    this.root = root;
  }

  of(look: Look): string {
    return this.once(JSON.stringify(look), () => {
      const alignment = element('alignment', {
        horizontal: look.indent ? 'left' : look.align,
        vertical: 'top',
        indent: look.indent?.toString(),
        wrapText: look.wraps ? '1' : undefined,
      });
      const attributes = {
        numFmtId: GENERAL_FORMAT_ID,
        fontId: this.add('fonts', fontOf(look)),
        fillId: this.add('fills', fillOf(look)),
        borderId: this.add('borders', borderOf(look)),
        applyFont: '1',
        applyFill: '1',
        applyBorder: '1',
        applyAlignment: '1',
      };
      return this.add('cellXfs', element('xf', attributes, [alignment]));
    });
  }

  /** A style that has a format for numbers keeps it. */
  withNumberFormat(style: string, code: string): string {
    return this.once(`${style} as ${code}`, () => {
      const changed = this.copy(style);
      const { numFmtId = GENERAL_FORMAT_ID } = changed.attributes;
      const own = this.formats().find(({ attributes }) => attributes.numFmtId === numFmtId);
      const isGeneral = numFmtId === GENERAL_FORMAT_ID || own?.attributes.formatCode === 'General';
      if (!isGeneral && Number(numFmtId) !== TEXT_FORMAT_ID) return style;

      changed.attributes.numFmtId = this.formatId(code);
      changed.attributes.applyNumberFormat = '1';
      return this.add('cellXfs', changed);
    });
  }

  /** Its text stays text when someone edits the cell. */
  asTyped(style: string): string {
    return this.once(`${style} typed`, () => {
      const changed = this.copy(style);
      changed.attributes.quotePrefix = '1';
      return this.add('cellXfs', changed);
    });
  }

  private once(key: string, make: () => string): string {
    const number = this.made.get(key) ?? make();
    this.made.set(key, number);
    return number;
  }

  private copy(style: string): XmlElement {
    const original = childrenOf(childOf(this.root, 'cellXfs'))[Number(style)];
    if (!original) throw damaged();
    return copyOf(original);
  }

  private formats(): XmlElement[] {
    return childrenOf(childOf(this.root, 'numFmts'));
  }

  private formatId(formatCode: string): string {
    return this.once(`format ${formatCode}`, () => {
      const next = this.formats().reduce(
        (least, { attributes }) => Math.max(least, Number(attributes.numFmtId) + 1),
        FIRST_CUSTOM_FORMAT_ID,
      );
      if (!childOf(this.root, 'numFmts')) this.root.children.unshift(element('numFmts'));
      this.add('numFmts', element('numFmt', { numFmtId: String(next), formatCode }));
      return String(next);
    });
  }

  private add(listName: string, member: XmlElement): string {
    return this.once(writeNode(member), () => {
      const list = childOf(this.root, listName);
      if (!list) throw damaged();
      list.children.push(member);
      const { length } = childrenOf(list);
      list.attributes.count = String(length);
      return String(length - 1);
    });
  }
}
