/** A part of a workbook as a tree that can be changed and written back. */
import { Parser } from 'htmlparser2';
import { damaged, type Attributes } from '../archive.ts';
import { escapeXml, XML_START } from '../workbook-parts.ts';

export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  /** Such as `xdr:`. A new element has none of its own, and takes its parent's. */
  prefix?: string;
  attributes: Attributes;
  children: XmlNode[];
}

export type XmlNode = XmlElement | string;

const DEEPEST = 100;

export function element(
  name: string,
  attributes: Attributes = {},
  children: XmlNode[] = [],
): XmlElement {
  return { name, attributes, children };
}

function isElement(node: XmlNode): node is XmlElement {
  return typeof node !== 'string';
}

export function copyOf(original: XmlElement): XmlElement {
  const children = original.children.map((child) => (isElement(child) ? copyOf(child) : child));
  return { ...original, attributes: { ...original.attributes }, children };
}

export function parseXml(text: string): XmlElement {
  const top = element('');
  const open = [top];
  const parser = new Parser(
    {
      onopentag(fullName, attributes) {
        const nameAt = fullName.indexOf(':') + 1;
        const prefix = fullName.slice(0, nameAt);
        const opened = { ...element(fullName.slice(nameAt), attributes), prefix };
        open.at(-1)?.children.push(opened);
        if (open.push(opened) > DEEPEST) throw damaged();
      },
      ontext: (more) => void open.at(-1)?.children.push(more),
      onclosetag: () => void open.pop(),
    },
    { xmlMode: true },
  );
  parser.write(text);
  const root = top.children.find(isElement);
  if (!root || open.length !== 1) throw damaged();
  return root;
}

export function writeNode(node: XmlNode, parentPrefix = ''): string {
  if (typeof node === 'string') return escapeXml(node);

  const prefix = node.prefix ?? parentPrefix;
  const attributes = Object.entries(node.attributes).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${escapeXml(value).replaceAll('\n', '&#10;')}"`,
  );
  const start = `<${prefix}${node.name}${attributes.join('')}`;
  if (node.children.length === 0) return `${start}/>`;
  const content = node.children.map((child) => writeNode(child, prefix)).join('');
  return `${start}>${content}</${prefix}${node.name}>`;
}

export function writeXml(root: XmlElement): string {
  return XML_START + writeNode(root);
}

export function childrenOf(parent: XmlElement | undefined, name?: string): XmlElement[] {
  const elements = parent?.children.filter(isElement) ?? [];
  return name === undefined ? elements : elements.filter((child) => child.name === name);
}

export function childOf(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return childrenOf(parent, name)[0];
}

/** At any depth. */
export function findAll(parent: XmlElement, ...names: string[]): XmlElement[] {
  return childrenOf(parent).flatMap((child) =>
    names.includes(child.name) ? [child, ...findAll(child, ...names)] : findAll(child, ...names),
  );
}

export function removeChildren(
  parent: XmlElement,
  isUnwanted: (child: XmlElement) => boolean,
): void {
  parent.children = parent.children.filter((child) => !isElement(child) || !isUnwanted(child));
}

export function textIn(parent: XmlElement | undefined): string {
  return parent?.children.filter((child) => typeof child === 'string').join('') ?? '';
}

export function changeText(parent: XmlElement, change: (text: string) => string): void {
  parent.children = [change(textIn(parent))];
}

export function changeAttribute(
  { attributes }: XmlElement,
  name: string,
  change: (value: string) => string,
): void {
  const value = attributes[name];
  if (value !== undefined) attributes[name] = change(value);
}
