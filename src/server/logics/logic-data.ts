import { idSegment } from '../../protocol/commands/command.ts';
import { comparesFields, where, type Criteria } from '../../protocol/criteria.ts';
import { toDecimal, toText, type Json, type JsonObject } from '../../protocol/json.ts';
import { JSON_COLUMN_PREFIX, toLookupRowType } from '../../protocol/lookup-layouts.ts';
import { toObjectType, type ObjectType } from '../../protocol/object-types.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import {
  LogicDataError,
  type FindQuery,
  type LogicData,
  type LookupTableHeader,
} from '../logic-runtime/contract.ts';
import { remembered } from '../logic-runtime/run/data-cache.ts';
import { lookupValueTable, valueTableOf } from '../lookup-tables/row-tables.ts';
import { OBJECT_KINDS, tableForFilter } from '../objects/registry.ts';
import { asRefusal, Refusal } from '../refusal.ts';
import { countRows, selectRows } from '../tables/read.ts';
import type { Table } from '../tables/table.ts';
import { findInForce } from '../tables/timed.ts';
import { validate } from '../validate.ts';

type Source = Pick<FindQuery, 'typeCode' | 'table'> & { criteria?: Criteria };

const READABLE_TYPES: readonly ObjectType[] = [
  'P',
  'PX',
  'PCOMP',
  'PXREF',
  'PDESC',
  'PBOM',
  'PBOME',
  'C',
  'CX',
  'CDESC',
  'CA',
  'LT',
  'PG',
  'PGI',
  'PGIM',
  'PL',
  'PLI',
  'PLIM',
  'SIM',
  'SIMI',
  'SIMIM',
  'MPL',
  'MPLI',
  'MPLAM',
  'CFS',
  'Q',
  'QLI',
  'QT',
  'PR',
  'PAM',
  'PXAM',
  'CAM',
  'CXAM',
  'MLTVM',
  'JLTVM',
  'JST',
  'DB',
  'DMDL',
];

export async function tableOf(
  context: Context,
  { typeCode, table, criteria }: Source,
): Promise<Table> {
  if (toLookupRowType(typeCode) && table !== undefined) {
    return lookupValueTable(context, validate(idSegment, table, 'lookupTable.id'));
  }
  const type = READABLE_TYPES.find((readable) => readable === toObjectType(typeCode));
  if (!type) throw new Refusal(`A logic cannot read objects of the type "${typeCode}".`);
  const kind = OBJECT_KINDS[type];
  return criteria && table === undefined
    ? tableForFilter(context, kind, criteria)
    : kind.table(context, table);
}

export function namesByLabel(table: Table): Map<string, string> {
  const fields = [...table.fields.values()];
  return new Map([
    ...fields.map(({ name }) => [name.replace(JSON_COLUMN_PREFIX, ''), name] as const),
    ...fields.flatMap(({ name, label }) => (label ? [[label, name] as const] : [])),
    ...fields.map(({ name }) => [name, name] as const),
  ]);
}

function withFieldNames(criteria: Criteria, nameOf: (label: string) => string): Criteria {
  if ('criteria' in criteria) {
    return { ...criteria, criteria: criteria.criteria.map((part) => withFieldNames(part, nameOf)) };
  }
  const fieldName = nameOf(criteria.fieldName);
  return comparesFields(criteria)
    ? { ...criteria, fieldName, value: nameOf(criteria.value) }
    : { ...criteria, fieldName };
}

/** JSON cannot tell 5 from a decimal 5, but Groovy can, so the field's type decides. */
export function withDecimals(table: Table, row: JsonObject): JsonObject {
  const typed: Record<string, Json | undefined> = { ...row };
  for (const [name, value] of Object.entries(row)) {
    const isDecimal = typeof value === 'number' && table.fields.get(name)?.type === 'decimal';
    if (isDecimal) typed[name] = toDecimal(value);
  }
  return typed;
}

function describeLookupTable(row: Row, rows: Table): LookupTableHeader {
  const columns = [...rows.fields.values()].flatMap(({ name, label = null, type, writable }) =>
    writable === 'never' || type === 'json' ? [] : [{ name, label, type }],
  );
  return {
    id: idOf(row),
    uniqueName: toText(row.uniqueName),
    label: toText(row.label) || null,
    hideWarnings: row.hideWarnings === true,
    type: toText(row.type),
    keys: columns.filter(({ name }) => rows.businessKey.includes(name)),
    values: columns.filter(({ name }) => !rows.businessKey.includes(name)),
  };
}

/** What the server refuses is the logic's mistake. */
async function blamingLogic<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const refusal = asRefusal(error);
    throw refusal ? new LogicDataError(refusal.message) : error;
  }
}

/** What a run of a logic can reach: the caller's partition and nothing else. */
export function logicDataFor(context: Context): LogicData {
  const { series } = context;

  function definitionOf(source: Source, define = () => tableOf(context, source)): Promise<Table> {
    const dependsOnFilter = source.table === undefined && source.criteria !== undefined;
    if (!series || dependsOnFilter) return define();
    return remembered(series.tables, `${source.typeCode} ${source.table}`, define);
  }

  function findLookupTable(uniqueName: string, date: string): Promise<LookupTableHeader | null> {
    return read({ typeCode: 'LT' }, async (table) => {
      const row = await findInForce(context, table, where.equals('uniqueName', uniqueName), date);
      if (!row) return null;
      const source = { typeCode: 'LTV', table: String(idOf(row)) };
      return describeLookupTable(row, await definitionOf(source, () => valueTableOf(context, row)));
    });
  }

  function read<Result>(
    source: Source,
    work: (table: Table, nameOf: (label: string) => string) => Promise<Result>,
  ): Promise<Result> {
    return blamingLogic(async () => {
      const table = await definitionOf(source);
      const names = namesByLabel(table);
      return work(table, (label) => names.get(label) ?? label);
    });
  }

  return {
    find: (query) =>
      read(query, async (table, nameOf) => {
        const rows = await selectRows(context, table, {
          criteria: withFieldNames(query.criteria, nameOf),
          sortBy: query.sortBy.map((key) =>
            key.startsWith('-') ? `-${nameOf(key.slice(1))}` : nameOf(key),
          ),
          fields: query.fields.map(nameOf),
          distinct: query.distinct,
          offset: query.startRow,
          limit: query.maxRows,
        });
        return rows.map((row) => withDecimals(table, row));
      }),

    count: (query) =>
      read(query, (table, nameOf) =>
        countRows(context, table, { criteria: withFieldNames(query.criteria, nameOf) }),
      ),

    fieldNames: (typeCode, table) =>
      read({ typeCode, table }, async (found) => Object.fromEntries(namesByLabel(found))),

    lookupTable(uniqueName, date) {
      const find = (): Promise<LookupTableHeader | null> => findLookupTable(uniqueName, date);
      return series ? remembered(series.lookupTables, `${date} ${uniqueName}`, find) : find();
    },

    serve: (name, request) =>
      blamingLogic(() => {
        const service = context.logicServices.get(name);
        if (!service) throw new Error(`No service is named ${name}.`);
        return service(context, request);
      }),
  };
}
