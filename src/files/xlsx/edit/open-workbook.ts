/** A workbook that is being changed. The parts that nobody asks for stay as they are, to the byte. */
import { strFromU8, strToU8 } from 'fflate';
import { FileError } from '../../file-error.ts';
import { packFolder } from '../../zip/folder-archive.ts';
import { damaged, relationIdIn } from '../archive.ts';
import { isTrue } from '../read-styles.ts';
import { CONTENT_TYPE, RELATIONS, sheetNameFor, workbookParts } from '../workbook-parts.ts';
import {
  changeAttribute,
  childOf,
  childrenOf,
  element,
  findAll,
  parseXml,
  removeChildren,
  writeXml,
  type XmlElement,
} from './xml.ts';

export interface OpenSheet {
  name: string;
  path: string;
  root: XmlElement;
}

const WORKBOOK = 'xl/workbook.xml';
const CONTENT_TYPES = '[Content_Types].xml';
/** What a workbook lists before `calcPr`. Excel insists on the order. */
const BEFORE_CALCULATION = ['sheets', 'functionGroups', 'externalReferences', 'definedNames'];

function relationsPathOf(path: string): string {
  return path.replace(/[^/]+$/, '_rels/$&.rels');
}

function resolve(target: string, from: string): string {
  const folders = target.startsWith('/') ? [] : from.split('/').slice(0, -1);
  for (const step of target.split('/').filter(Boolean)) {
    if (step === '..') folders.pop();
    else if (step !== '.') folders.push(step);
  }
  return folders.join('/');
}

function firstFree(isTaken: (number: number) => boolean): number {
  let number = 1;
  while (isTaken(number)) number += 1;
  return number;
}

export class OpenWorkbook {
  private readonly files: Map<string, Uint8Array>;
  private readonly trees = new Map<string, XmlElement>();

  constructor(files: ReadonlyMap<string, Uint8Array>) {
    this.files = new Map(files);
    if (!files.has(WORKBOOK)) throw new FileError('This archive is not an xlsx workbook.');
  }

  /** It has no sheet yet. */
  static blank(): OpenWorkbook {
    const parts = Object.entries(workbookParts([], ['General']));
    return new OpenWorkbook(new Map(parts.map(([path, xml]) => [path, strToU8(xml)])));
  }

  get root(): XmlElement {
    return this.part(WORKBOOK);
  }

  get isFrom1904(): boolean {
    return isTrue(childOf(this.root, 'workbookPr')?.attributes.date1904);
  }

  /** False for one with macros, and for a template in Excel's own sense (.xltx). */
  get isPlain(): boolean {
    return childrenOf(this.part(CONTENT_TYPES)).some(
      ({ attributes }) => attributes.ContentType === `${CONTENT_TYPE}.sheet.main+xml`,
    );
  }

  /** Changes to the tree are written by `pack`. */
  part(path: string): XmlElement {
    const known = this.trees.get(path);
    if (known) return known;
    const bytes = this.files.get(path);
    if (!bytes) throw damaged();
    const tree = parseXml(strFromU8(bytes));
    this.trees.set(path, tree);
    return tree;
  }

  /** The paths of the parts of one type that a part points to, by the id of the relation. */
  related(type: string, from = WORKBOOK): Map<string, string> {
    const path = relationsPathOf(from);
    const relations = this.files.has(path) ? childrenOf(this.part(path)) : [];
    return new Map(
      relations
        .filter(({ attributes }) => attributes.Type?.endsWith(`/${type}`))
        .map(({ attributes: { Id = '', Target = '' } }) => [Id, resolve(Target, from)]),
    );
  }

  relatedParts(type: string, from = WORKBOOK): XmlElement[] {
    return [...this.related(type, from).values()].map((path) => this.part(path));
  }

  partsIn(folder: string): XmlElement[] {
    return [...this.files.keys()]
      .filter((path) => path.startsWith(folder) && path.endsWith('.xml'))
      .map((path) => this.part(path));
  }

  /** For a part that is not always sound XML. */
  changePartText(path: string, change: (text: string) => string): void {
    const bytes = this.files.get(path);
    if (bytes) this.files.set(path, strToU8(change(strFromU8(bytes))));
  }

  /** The hidden ones too. */
  sheets(): OpenSheet[] {
    const paths = this.related('worksheet');
    return childrenOf(childOf(this.root, 'sheets')).flatMap(({ attributes }) => {
      const path = paths.get(relationIdIn(attributes) ?? '');
      return path ? [{ name: attributes.name ?? '', path, root: this.part(path) }] : [];
    });
  }

  /** Answers with the name that the sheet got, and its place among the others. */
  addSheet(title: string, root: XmlElement): { name: string; index: number } {
    const list = childOf(this.root, 'sheets');
    if (!list) throw damaged();
    const others = childrenOf(list).map(({ attributes }) => attributes);
    const name = sheetNameFor(
      title,
      others.map((other) => other.name ?? ''),
    );
    const relations = this.part(relationsPathOf(WORKBOOK));
    const number = firstFree(
      (candidate) =>
        this.files.has(`xl/worksheets/sheet${candidate}.xml`) ||
        others.some(({ sheetId }) => sheetId === String(candidate)) ||
        childrenOf(relations).some(({ attributes }) => attributes.Id === `added${candidate}`),
    );
    const Target = `worksheets/sheet${number}.xml`;
    const Id = `added${number}`;

    this.trees.set(`xl/${Target}`, root);
    relations.children.push(
      element('Relationship', { Id, Type: `${RELATIONS}/worksheet`, Target }),
    );
    this.part(CONTENT_TYPES).children.push(
      element('Override', {
        PartName: `/xl/${Target}`,
        ContentType: `${CONTENT_TYPE}.worksheet+xml`,
      }),
    );
    list.children.push(
      element('sheet', { name, sheetId: String(number), 'xmlns:r': RELATIONS, 'r:id': Id }),
    );
    return { name, index: others.length };
  }

  /** Does nothing if there is no such sheet. */
  removeSheet(name: string): void {
    const list = childOf(this.root, 'sheets');
    const index = childrenOf(list).findIndex(({ attributes }) => attributes.name === name);
    const entry = childrenOf(list)[index];
    const id = relationIdIn(entry?.attributes ?? {}) ?? '';
    const path = this.related('worksheet').get(id);
    if (!list || !path) return;
    removeChildren(list, (child) => child === entry);
    this.removePart(id, path);

    // These name a sheet by its place.
    const movedUp = (place: string): string =>
      String(Number(place) - Number(Number(place) > index));
    const names = this.section('definedNames');
    removeChildren(names, ({ attributes }) => attributes.localSheetId === String(index));
    for (const defined of childrenOf(names)) changeAttribute(defined, 'localSheetId', movedUp);
    if (childrenOf(names).length === 0) removeChildren(this.root, (child) => child === names);
    for (const view of findAll(this.root, 'workbookView')) {
      view.attributes.firstSheet = undefined;
      changeAttribute(view, 'activeTab', (place) =>
        Number(place) === index ? '0' : movedUp(place),
      );
    }
  }

  /** The child of the workbook by this name, which is added if it is missing. */
  section(name: 'definedNames' | 'calcPr'): XmlElement {
    const existing = childOf(this.root, name);
    if (existing) return existing;
    const added = element(name);
    const sections = childrenOf(this.root);
    const at = sections.findLastIndex((section) => BEFORE_CALCULATION.includes(section.name));
    this.root.children = sections.toSpliced(at + 1, 0, added);
    return added;
  }

  /** The stored order of calculation names cells that have moved. Excel makes a new one. */
  calculateOnOpening(): void {
    this.section('calcPr').attributes.fullCalcOnLoad = '1';
    for (const [id, path] of this.related('calcChain')) this.removePart(id, path);
  }

  pack(): Uint8Array<ArrayBuffer> {
    const changed = [...this.trees].map(([path, tree]) => [path, strToU8(writeXml(tree))] as const);
    return packFolder(new Map([...this.files, ...changed]));
  }

  private removePart(relationId: string, path: string): void {
    for (const gone of [path, relationsPathOf(path)]) {
      this.files.delete(gone);
      this.trees.delete(gone);
    }
    const relations = this.part(relationsPathOf(WORKBOOK));
    removeChildren(relations, ({ attributes }) => attributes.Id === relationId);
    removeChildren(
      this.part(CONTENT_TYPES),
      ({ attributes }) => attributes.PartName === `/${path}`,
    );
  }
}
