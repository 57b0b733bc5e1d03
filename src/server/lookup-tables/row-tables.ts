/** The rows of lookup tables. */
import { sql } from 'kysely';
import { idSegment } from '../../protocol/commands/command.ts';
import { quote } from '../../protocol/fields.ts';
import {
  isJsonColumn,
  layoutOf,
  MATRIX_ATTRIBUTE_COUNT,
  type LookupLayout,
  type LookupRowType,
} from '../../protocol/lookup-layouts.ts';
import { attributeNames } from '../../protocol/master-types.ts';
import { lookupTableSchema, type LookupTable, type Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { invalid } from '../refusal.ts';
import { textSql } from '../tables/field-sql.ts';
import { withMetadata } from '../tables/metadata.ts';
import { getRow } from '../tables/read.ts';
import {
  attribute,
  column,
  computed,
  defineTable,
  derived,
  type Field,
  type Table,
} from '../tables/table.ts';
import { validate } from '../validate.ts';
import { declareNewColumns } from './json-columns.ts';
import { checkRanges } from './ranges.ts';
import { lookupTableTable } from './tables.ts';

type Particulars = Pick<Table, 'otherField' | 'afterWrite'> & { fields: Field[] };

const COMMON = { noun: 'lookup value', sqlName: 'lookup_values' };
const OWNER = computed('lookupTable', 'integer', 'table_id');

/** What a row of any table may hold, without the metadata of its own. */
const ANY_ROW: Field[] = [
  OWNER,
  derived('name', 'text', sql`coalesce(t.name, t.attributes ->> 'name')`),
  column('lowerBound', 'decimal'),
  column('upperBound', 'decimal'),
  ...[
    'key1',
    'key2',
    'key3',
    'key4',
    'key5',
    'key6',
    'value',
    ...attributeNames(MATRIX_ATTRIBUTE_COUNT),
  ].map((name) => attribute(name, 'untyped')),
];

/** For SIMPLE and RANGE tables. Only `value` has a type that varies, so only it is an attribute. */
function fixedColumns(header: LookupTable, layout: LookupLayout): Particulars {
  const fields = [...layout.keys, ...layout.values].map(({ name, type, label }) =>
    name === 'value'
      ? attribute(name, type, { label, formatType: header.formatType })
      : column(name, type, { label }),
  );
  return {
    fields: [
      ...fields,
      derived('rawValue', 'text', sql`(t.attributes ->> 'value')`),
      derived('type', 'text', sql`${sql.lit(header.type)}::text`),
      derived('valueType', 'text', sql`${sql.lit(header.valueType)}::text`),
    ],
    afterWrite:
      header.type === 'RANGE' ? (context) => checkRanges(context, idOf(header)) : undefined,
  };
}

function jsonColumn(name: string): Field | undefined {
  return isJsonColumn(name) ? attribute(name, 'untyped') : undefined;
}

/** For MATRIX and JSON tables. Their keys are attributes too, so that metadata can type them. */
async function namedColumns(
  context: Context,
  tableId: number,
  { keys, values, metaType }: LookupLayout,
): Promise<Particulars> {
  const plain = [...keys, ...values].map(({ name, type, label }) =>
    attribute(name, type, { label }),
  );
  const source = { typeCode: metaType ?? '', lookupTableId: tableId };
  const otherField = metaType === 'JLTVM' ? jsonColumn : undefined;
  const fields = await withMetadata(context, plain, source, otherField);
  if (keys.length > 1) {
    const parts = sql.join(fields.slice(0, keys.length).map(textSql));
    fields.push(derived('name', 'text', sql`concat_ws(' | ', ${parts})`));
  }
  if (!otherField) return { fields };
  return { fields, otherField, afterWrite: (inner, ids) => declareNewColumns(inner, tableId, ids) };
}

interface LaidOut {
  header: LookupTable;
  layout: LookupLayout;
}

function laidOut(row: Row): LaidOut {
  const header = lookupTableSchema.parse(row);
  const layout = layoutOf(header);
  if (!layout) throw new Error(`The lookup table ${row.typedId} is of no known kind.`);
  return { header, layout };
}

export async function getLookupTable(context: Context, tableId: number): Promise<LaidOut> {
  return laidOut(await getRow(context, lookupTableTable(context), tableId));
}

/** The rows of one table. */
export async function lookupValueTable(context: Context, tableId: number): Promise<Table> {
  return valueTableOf(context, await getRow(context, lookupTableTable(context), tableId));
}

/** The same, for a caller that has read the table's own row. */
export async function valueTableOf(context: Context, row: Row): Promise<Table> {
  const { header, layout } = laidOut(row);
  const tableId = idOf(row);
  const particulars = layout.metaType
    ? await namedColumns(context, tableId, layout)
    : fixedColumns(header, layout);
  const fields = [OWNER, ...particulars.fields];
  return defineTable(context, {
    ...COMMON,
    ...particulars,
    typeCode: layout.rowType,
    scope: { table_id: tableId, type_code: layout.rowType },
    fields,
    businessKey: layout.keys.map(({ name }) => name),
    ignoredFields: fields.filter(({ writable }) => writable === 'never').map(({ name }) => name),
    allowsBulkChanges: true,
  });
}

/** With no table named, the rows of all tables of the type. */
export async function lookupRowsOfType(
  context: Context,
  rowType: LookupRowType,
  tableId?: string,
): Promise<Table> {
  if (tableId === undefined) {
    const scope = { type_code: rowType };
    return defineTable(context, {
      ...COMMON,
      typeCode: rowType,
      scope,
      fields: ANY_ROW,
      businessKey: [],
    });
  }
  const table = await lookupValueTable(context, validate(idSegment, tableId, OWNER.name));
  if (table.typeCode === rowType) return table;
  const actual = `The rows of the table ${quote(tableId)} are ${table.typeCode}`;
  throw invalid({ [OWNER.name]: `${actual}, not ${rowType}.` });
}
