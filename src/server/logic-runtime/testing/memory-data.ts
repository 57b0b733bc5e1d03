import type { Criteria } from '../../../protocol/criteria.ts';
import { Decimal } from '../../../protocol/decimal.ts';
import { toText, type Json, type JsonObject } from '../../../protocol/json.ts';
import { LogicDataError, type FindQuery, type LogicData } from '../contract.ts';

export interface MemoryTable {
  /** Field names by label. */
  labels?: Record<string, string>;
  rows: JsonObject[];
}

export interface Content {
  /** By type code, or by type code and table, as in `PX Costs` and `LTV 17`. */
  tables: Record<string, MemoryTable>;
  lookups?: {
    id: number;
    uniqueName: string;
    label?: string;
    validAfter?: string;
    hideWarnings?: boolean;
  }[];
  /** Answers by the name of the service. */
  services?: Record<string, (request) => Json>;
}

function order(left: Json | undefined, right: Json | undefined) {
  if (left instanceof Decimal || typeof left === 'number') {
    return Decimal.from(left).compare(Decimal.from(toText(right)));
  }
  return toText(left).localeCompare(toText(right));
}

const ORDER_TESTS = {
  equals: (sign) => sign === 0,
  notEqual: (sign) => sign !== 0,
  lessThan: (sign) => sign < 0,
  lessOrEqual: (sign) => sign <= 0,
  greaterThan: (sign) => sign > 0,
  greaterOrEqual: (sign) => sign >= 0,
};

function testFor(criteria: Criteria, nameOf: (label: string) => string): (row) => boolean {
  if ('criteria' in criteria) {
    const tests = criteria.criteria.map((part) => testFor(part, nameOf));
    if (criteria.operator === 'and') return (row) => tests.every((test) => test(row));
    return (row) => tests.some((test) => test(row)) === (criteria.operator === 'or');
  }
  const name = nameOf(criteria.fieldName);
  if (criteria.operator === 'inSet' || criteria.operator === 'notInSet') {
    const wanted = new Set(criteria.value.map(toText));
    return (row) => wanted.has(toText(row[name])) === (criteria.operator === 'inSet');
  }
  if (!('value' in criteria)) {
    return (row) => (row[name] == null) === (criteria.operator === 'isNull');
  }
  const holds = ORDER_TESTS[criteria.operator];
  return (row) => row[name] != null && holds(order(row[name], criteria.value));
}

/** A `LogicData` over plain rows. It keeps every `find` that it was asked. */
export class MemoryData implements LogicData {
  readonly finds: FindQuery[] = [];
  readonly served: { name: string; request: JsonObject }[] = [];
  private readonly content: Content;

  constructor(content: Content = { tables: {} }) {
    this.content = content;
  }

  async find(query: FindQuery) {
    this.finds.push(query);
    const { rows, nameOf } = this.select(query);
    for (const key of query.sortBy.toReversed()) {
      const name = nameOf(key.replace(/^-/, ''));
      rows.sort((left, right) => order(left[name], right[name]) * (key.startsWith('-') ? -1 : 1));
    }
    const fields = query.fields.map(nameOf);
    const narrow = (row) => Object.fromEntries(fields.map((name) => [name, row[name]]));
    const selected = fields.length > 0 ? rows.map(narrow) : rows;
    const result = query.distinct
      ? [...new Map(selected.map((row) => [JSON.stringify(row), row])).values()]
      : selected;
    return result.slice(query.startRow, query.startRow + query.maxRows);
  }

  async count(query) {
    return this.select(query).rows.length;
  }

  async fieldNames(typeCode: string, table?: string) {
    return this.tableOf(typeCode, table).names;
  }

  async lookupTable(uniqueName: string, date: string) {
    const found = this.content.lookups?.findLast(
      (table) => table.uniqueName === uniqueName && (table.validAfter ?? '') <= date,
    );
    if (!found) return null;
    const { id, label = null, hideWarnings = false } = found;
    const keys = [{ name: 'name', label: 'Key', type: 'text' as const }];
    const values = [{ name: 'value', label: 'Value', type: 'decimal' as const }];
    return { id, uniqueName, label, hideWarnings, type: 'SIMPLE', keys, values };
  }

  async serve(name: string, request: JsonObject) {
    this.served.push({ name, request });
    if (name === 'title') return toText(request.table ?? request.typeCode);
    const service = this.content.services?.[name];
    if (!service) throw new LogicDataError(`There is no service ${name}.`);
    return service(request);
  }

  private tableOf(typeCode: string, table?: string) {
    const key = table === undefined ? typeCode : `${typeCode} ${table}`;
    const found = this.content.tables[key];
    if (!found) throw new LogicDataError(`There is no table ${key}.`);
    const columns = Object.keys(found.rows[0] ?? {}).map((name) => [name, name]);
    return { rows: found.rows, names: { ...Object.fromEntries(columns), ...found.labels } };
  }

  private select({ typeCode, table, criteria }: FindQuery) {
    const { rows, names } = this.tableOf(typeCode, table);
    const nameOf = (label: string) => {
      if (!Object.hasOwn(names, label)) throw new LogicDataError(`There is no field "${label}".`);
      return names[label];
    };
    return { rows: rows.filter(testFor(criteria, nameOf)), nameOf };
  }
}
