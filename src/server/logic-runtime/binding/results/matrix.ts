import {
  ANY,
  append,
  BOOLEAN,
  COLLECTION,
  display,
  GroovyMap,
  illegalArgument,
  instanceOf,
  isCollection,
  MAP,
  Members,
  nullable,
  optional,
  rest,
  TEXT,
  toList,
  typeNameOf,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import { RichResult } from '../../run/rich-result.ts';
import { declareSettings, mapOf } from '../settings.ts';
import { BackEndAction, RowSelection } from './actions.ts';
import { declareCells } from './cells.ts';

export class Matrix extends RichResult {
  readonly typeName = 'ResultMatrix';
  readonly resultType = 'MATRIX';
  columns: string[] = [];
  readonly rows: GroovyMap[] = [];
  readonly byColumn = {
    columnFormats: new GroovyMap(),
    columnTooltips: new GroovyMap(),
    columnTranslations: new GroovyMap(),
  };
  readonly events = new GroovyMap();
  readonly actions: Value[] = [];
  readonly settings = mapOf({
    title: null,
    layout: null,
    defaultFormat: null,
    enableClientFilter: false,
    sortingDisabled: false,
    escapeHTML: false,
    preferenceName: null,
    preferencesDisabled: false,
  });

  override get members(): MemberTable {
    return members;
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

  addAction(parameterName: string): BackEndAction {
    const action = new BackEndAction(parameterName);
    append(this.actions, action);
    return action;
  }

  content(): Value {
    const columns = this.columns.length > 0 ? this.columns : [...(this.rows[0]?.keys() ?? [])];
    return mapOf({
      resultType: this.resultType,
      columns,
      entries: this.rows,
      ...this.byColumn,
      onRowSelectEvents: this.events,
      backEndActions: this.actions,
    }).setAll(this.settings.entries());
  }
}

export const members: Members<Matrix> = new Members(instanceOf('ResultMatrix', Matrix));

members.method(['withColumns', 'setColumns'], [rest(ANY)], (matrix, names) =>
  matrix.withColumns(names),
);
members.chainable(['addColumn', 'withColumn'], [TEXT], ({ columns }, name) =>
  append(columns, name),
);
members.method('getColumns', [], ({ columns }) => [...columns]);
members.method('getEntries', [], ({ rows }) => [...rows]);

members.chainable(['addRow', 'withRow'], [MAP], (matrix, row) => matrix.addRow(row));
members.chainable(['addRow', 'withRow'], [rest(ANY)], (matrix, cells) => matrix.addRow(cells));
members.chainable(['withRows', 'addRows'], [nullable(COLLECTION)], (matrix, rows) => {
  for (const row of toList(rows)) matrix.addRow(row);
});

for (const [word, setting] of [
  ['ColumnFormat', 'columnFormats'],
  ['ColumnTooltip', 'columnTooltips'],
  ['ColumnTranslation', 'columnTranslations'],
] as const) {
  members.chainable([`set${word}`, `with${word}`], [TEXT, ANY], ({ byColumn }, column, value) =>
    byColumn[setting].set(column, value),
  );
  members.chainable([`set${word}s`, `with${word}s`], [MAP], ({ byColumn }, values) =>
    byColumn[setting].setAll(values.entries()),
  );
}

for (const [word, setting] of [
  ['DisableSorting', 'sortingDisabled'],
  ['EnableClientFilter', 'enableClientFilter'],
  ['EscapeHTML', 'escapeHTML'],
] as const) {
  members.chainable(
    [`set${word}`, `with${word}`],
    [optional(BOOLEAN)],
    ({ settings }, isOn = true) => settings.set(setting, isOn),
  );
}

declareSettings(members, ({ settings }) => settings, {
  values: ['title', 'layout', 'defaultFormat', 'preferenceName'],
});
declareCells(members);

members.method('onRowSelection', [], ({ events }) => new RowSelection(events));
members.method('rowSelectionBackEndAction', [TEXT], (matrix, parameterName) =>
  matrix.addAction(parameterName),
);
