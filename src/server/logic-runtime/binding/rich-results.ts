/** Results that are drawn as a table or a chart. */
import {
  ANY,
  append,
  BOOLEAN,
  COLLECTION,
  display,
  enumClass,
  GroovyMap,
  illegalArgument,
  instanceOf,
  isCollection,
  JsonConvertible,
  MAP,
  Members,
  nullable,
  optional,
  rest,
  TEXT,
  toList,
  typeNameOf,
  type GroovyClass,
  type MemberTable,
  type Value,
} from '../../../logic/index.ts';
import type { ElementOutcome } from '../contract.ts';
import { handleMembers } from './handle.ts';

export const fieldFormatType: GroovyClass = enumClass(
  'FieldFormatType',
  `NUMERIC NUMERIC_LONG INTEGER PERCENT MONEY MONEY_EUR MONEY_USD MONEY_GBP MONEY_JPY MONEY_CHF
   MONEY_PLN TEXT DATE DATETIME LINK`.split(/\s+/),
);

export abstract class RichResult extends JsonConvertible {
  abstract readonly resultType: ElementOutcome['resultType'];
}

class Matrix extends RichResult {
  readonly typeName = 'ResultMatrix';
  readonly resultType = 'MATRIX';
  readonly formats = new GroovyMap();
  columns: string[] = [];
  title: string | null = null;
  isSortingDisabled = false;
  private readonly rows: GroovyMap[] = [];

  override get members(): MemberTable {
    return matrixMembers;
  }

  withColumns(names: Value[]): this {
    this.columns = names.map(display);
    return this;
  }

  /** A map by column name, or a list in the order of the columns. */
  addRow(row: Value): void {
    if (row instanceof GroovyMap) return append(this.rows, GroovyMap.from(row.entries()));
    if (!isCollection(row)) {
      throw illegalArgument(`A row must be a list or a map, not ${typeNameOf(row)}.`);
    }
    const cells = toList(row);
    const { columns } = this;
    if (cells.length > columns.length) {
      throw illegalArgument(`The row has ${cells.length} values for ${columns.length} columns.`);
    }
    append(this.rows, GroovyMap.from(columns.map((name, index) => [name, cells[index] ?? null])));
  }

  content(): Value {
    const columns = this.columns.length > 0 ? this.columns : [...(this.rows[0]?.keys() ?? [])];
    const fields: Record<string, Value> = {
      resultType: this.resultType,
      columns,
      entries: this.rows,
      title: this.title,
      layout: null,
      defaultFormat: null,
      columnFormats: this.formats.size > 0 ? this.formats : null,
      columnTooltips: null,
      columnTranslations: null,
      enableClientFilter: false,
      sortingDisabled: this.isSortingDisabled,
      escapeHTML: false,
      preferenceName: null,
      preferencesDisabled: false,
      onRowSelectEvents: new GroovyMap(),
      backEndActions: [],
    };
    return GroovyMap.from(Object.entries(fields));
  }
}

const matrixMembers = new Members(instanceOf('ResultMatrix', Matrix));

matrixMembers.method('withColumns', [rest(ANY)], (matrix, names) => matrix.withColumns(names));
matrixMembers.chainable('addRow', [MAP], (matrix, row) => matrix.addRow(row));
matrixMembers.chainable('addRow', [rest(ANY)], (matrix, cells) => matrix.addRow(cells));
matrixMembers.chainable('withRows', [nullable(COLLECTION)], (matrix, rows) => {
  for (const row of toList(rows)) matrix.addRow(row);
});
matrixMembers.chainable(['withTitle', 'setTitle'], [nullable(TEXT)], (matrix, title) => {
  matrix.title = title;
});
matrixMembers.chainable(
  ['setColumnFormat', 'withColumnFormat'],
  [TEXT, ANY],
  ({ formats }, column, format) => formats.set(column, format),
);
matrixMembers.chainable('withColumnFormats', [MAP], ({ formats }, added) =>
  formats.setAll(added.entries()),
);
matrixMembers.chainable('withDisableSorting', [optional(BOOLEAN)], (matrix, isDisabled = true) => {
  matrix.isSortingDisabled = isDisabled;
});

class Highchart extends RichResult {
  readonly typeName = 'ResultHighchart';
  readonly resultType = 'HIGHCHART';
  private readonly options: GroovyMap;

  constructor(options: GroovyMap) {
    super();
    this.options = options;
  }

  content(): Value {
    return GroovyMap.from([['options', this.options]]);
  }
}

const api = handleMembers();

api.method('newMatrix', [rest(ANY)], (_, columns) => new Matrix().withColumns(columns));
api.method('buildHighchart', [MAP], (_, options) => new Highchart(options));

export { api as richResultApi };
