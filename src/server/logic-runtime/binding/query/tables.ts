/** The tables that a query can start from or join. */
import {
  GroovyObject,
  illegalArgument,
  instanceOf,
  Members,
  TEXT,
  WHOLE,
  display,
  type MemberTable,
} from '../../../../logic/index.ts';
import { PRICE_GRIDS, PRICE_LISTS } from '../../../../protocol/list-types.ts';
import { toLookupRowType } from '../../../../protocol/lookup-layouts.ts';
import type { Source } from '../../run/data-cache.ts';
import { shortText, type ItemState } from '../../run/item-state.ts';
import { tableNamed, type AnalyticTable } from '../analytics/tables.ts';
import { handleMembers } from '../handle.ts';
import { requireTable } from '../lookups.ts';
import { declareMissing } from '../not-yet.ts';
import { Expression } from './expressions.ts';

const ROW_COLUMNS = ['id', 'createDate', 'lastUpdateDate'];

export class QueryTable extends GroovyObject {
  readonly typeName = 'QueryTable';
  readonly source: Source;
  readonly fieldNames: ReadonlyMap<string, string>;
  /** Set for a datamart and for a data source, which are read by analytic queries. */
  readonly analytic: AnalyticTable | null;

  constructor(state: ItemState, source: Source, analytic: AnalyticTable | null = null) {
    super();
    this.source = source;
    this.analytic = analytic;
    this.fieldNames = analytic
      ? new Map(
          [...analytic.rowFields.map(({ name }) => name), ...ROW_COLUMNS].map((name) => [
            name,
            name,
          ]),
        )
      : state.run.data.fieldNames(source);
  }

  override get members(): MemberTable {
    return tableMembers;
  }

  /** A column by its name or label. The only key of a parameter table is `key1` here too. */
  override property(name: string): Expression {
    const isOnlyKey = name === 'key1' && toLookupRowType(this.source.typeCode) !== undefined;
    const field = this.fieldNames.get(name) ?? (isOnlyKey ? 'name' : undefined);
    if (field === undefined) throw illegalArgument(`The table has no column "${name}".`);
    return new Expression(
      { kind: 'field', table: this, field },
      ({ own }) => own?.[field] ?? null,
      name,
    );
  }
}

export const TABLE = instanceOf('Table', QueryTable);
export const tableMembers: Members<QueryTable> = new Members(TABLE);

const BUILT_IN_COLUMNS = `id sku label currency unitOfMeasure customerId name key1 key2 key3 key4 key5
  key6 value lowerBound upperBound resultPrice activePrice targetDate expiryDate approvalState
  createDate lastUpdateDate`;

for (const name of BUILT_IN_COLUMNS.split(/\s+/)) {
  tableMembers.method(name, [], (table) => table.property(name));
}

export const tablesMembers = handleMembers();

for (const [method, typeCode] of [
  ['products', 'P'],
  ['customers', 'C'],
  ['priceLists', 'PL'],
  ['quotes', 'Q'],
  ['quoteLineItems', 'QLI'],
] as const) {
  tablesMembers.method(method, [], ({ state }) => new QueryTable(state, { typeCode }));
}
for (const [method, typeCode] of [
  ['productExtensionRows', 'PX'],
  ['customerExtensionRows', 'CX'],
] as const) {
  tablesMembers.method(
    method,
    [TEXT],
    ({ state }, name) => new QueryTable(state, { typeCode, table: shortText(name) }),
  );
}
tablesMembers.method('companyParameterRows', [TEXT], ({ state }, name) => {
  const table = String(requireTable(state, name).id);
  return new QueryTable(state, { typeCode: 'LTV', table });
});
for (const [method, type] of [
  ['priceGridLineItems', PRICE_GRIDS],
  ['priceListLineItems', PRICE_LISTS],
] as const) {
  tablesMembers.method(method, [WHOLE], ({ state }, id) => {
    const table = display(id);
    if (!/^\d{1,15}$/.test(table)) throw illegalArgument(`There is no ${type.noun} ${table}.`);
    return new QueryTable(state, { typeCode: type.itemCode, table });
  });
}
for (const [method, typeCode] of [
  ['datamart', 'DM'],
  ['dataSource', 'DMDS'],
] as const) {
  tablesMembers.method(
    method,
    [TEXT],
    ({ state }, name) => new QueryTable(state, { typeCode }, tableNamed(state, name, typeCode)),
  );
}
declareMissing(tablesMembers, 'Tables');
