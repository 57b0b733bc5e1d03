/** A datamart or a data source as a logic holds it. */
import {
  GroovyObject,
  illegalArgument,
  instanceOf,
  Members,
  TEXT,
  type MemberTable,
} from '../../../../logic/index.ts';
import {
  isNumberData,
  referenceTo,
  titleOfField,
  type CollectionCode,
} from '../../../../protocol/analytics/collections.ts';
import type { CollectionField, Definition } from '../../../../protocol/shapes/collection.ts';
import { remembered } from '../../run/data-cache.ts';
import { shortText, type ItemState } from '../../run/item-state.ts';
import { perRun } from '../../run/per-run.ts';
import { SERVICES } from '../../services.ts';

export class AnalyticTable extends GroovyObject {
  readonly typeName = 'Table';
  /** Such as `DM.Sales`. */
  readonly reference: string;
  readonly definition: Definition;

  constructor(reference: string, definition: Definition) {
    super();
    this.reference = reference;
    this.definition = definition;
  }

  override get members(): MemberTable {
    return tableMembers;
  }

  get title(): string {
    return this.definition.label ?? this.definition.uniqueName;
  }

  /** Those that have a value in each row. */
  get rowFields(): CollectionField[] {
    return this.definition.fields.filter(({ aggregation }) => !aggregation);
  }

  findColumn(name: string): Column | null {
    const wanted = name.toLowerCase();
    const field = this.definition.fields.find((each) => each.name.toLowerCase() === wanted);
    return field ? new Column(this, field) : null;
  }

  column(name: string): Column {
    const column = this.findColumn(name);
    if (!column) throw illegalArgument(`${this.title} has no field "${name}".`);
    return column;
  }

  override toString(): string {
    return this.reference;
  }
}

export class Column extends GroovyObject {
  readonly typeName = 'Column';
  readonly table: AnalyticTable;
  readonly field: CollectionField;

  constructor(table: AnalyticTable, field: CollectionField) {
    super();
    this.table = table;
    this.field = field;
  }

  override get members(): MemberTable {
    return columnMembers;
  }

  override toString(): string {
    return this.field.name;
  }
}

/** Some names are also keywords of expressions. */
export function quotedName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

const knownTables = perRun(() => new Map<string, AnalyticTable | null>());

/** A bare name is taken as one of `code`. With no code it may be either. */
export function findTable(
  { run }: ItemState,
  name: string,
  code?: CollectionCode,
): AnalyticTable | null {
  const reference = shortText(code && !name.includes('.') ? referenceTo(code, name) : name);
  return remembered(knownTables(run), reference, () => {
    const found = run.data.ask(SERVICES.collection, { reference });
    if (!found) return null;
    const ownCode = found.typedId.endsWith('.DMDS') ? 'DMDS' : 'DM';
    return new AnalyticTable(referenceTo(ownCode, found.uniqueName), found);
  });
}

export function tableNamed(state: ItemState, name: string, code?: CollectionCode): AnalyticTable {
  const table = findTable(state, name, code);
  if (table) return table;
  throw illegalArgument(
    `There is no deployed ${code === 'DMDS' ? 'data source' : 'datamart'} "${name}".`,
  );
}

export const ANALYTIC_TABLE = instanceOf('Table', AnalyticTable);
export const tableMembers: Members<AnalyticTable> = new Members(ANALYTIC_TABLE);

tableMembers.method(['getName', 'getUniqueName'], [], ({ definition }) => definition.uniqueName);
tableMembers.method('getSourceName', [], ({ reference }) => reference);
tableMembers.method('getLabel', [], ({ title }) => title);
tableMembers.method(['getColumn', 'getColumnByName'], [TEXT], (table, name) =>
  table.findColumn(name),
);
tableMembers.method('getColumns', [], (table) =>
  table.definition.fields.map((field) => new Column(table, field)),
);
tableMembers.method('getColumnNames', [], ({ definition }) =>
  definition.fields.map(({ name }) => name),
);

export const COLUMN = instanceOf('Column', Column);
export const columnMembers: Members<Column> = new Members(COLUMN);

columnMembers.method('getName', [], ({ field }) => field.name);
columnMembers.method('getLabel', [], ({ field }) => titleOfField(field));
columnMembers.method('getType', [], ({ field }) => field.type);
columnMembers.method('getTable', [], ({ table }) => table);
columnMembers.method('isKey', [], ({ field }) => field.key);
columnMembers.method('isDimension', [], ({ field }) => field.dimension);
columnMembers.method('isNumeric', [], ({ field }) => isNumberData(field.type));
