/** What all the parts of the builder share: the way back, enums, and setters with no effect. */
import {
  ANY,
  display,
  enumClass,
  GroovyObject,
  illegalArgument,
  type GroovyClass,
  type Members,
  type Value,
} from '../../../../logic/index.ts';
import { COLUMN_TYPES } from '../../../../protocol/analytics/chart/builder-names.ts';
import { STEP_ROLES } from '../../../../protocol/analytics/chart/description.ts';
import type { ChartDraft } from './draft.ts';

export abstract class BuilderPart extends GroovyObject {
  readonly parent: Value;
  readonly chart: ChartDraft;

  constructor(parent: Value, chart: ChartDraft) {
    super();
    this.parent = parent;
    this.chart = chart;
  }
}

/** `ignored` are the setters that exported charts hold and that mean nothing here. */
export function declarePart<Self extends BuilderPart>(
  members: Members<Self>,
  ignored: string[],
): void {
  members.method('back', [], ({ parent }) => parent);
  members.chainable(ignored, [ANY], () => null);
}

interface Choice<Meaning> {
  type: GroovyClass;
  /** Takes a constant, or its name. */
  read: (value: Value) => Meaning;
}

function choice<Meaning>(
  typeName: string,
  meanings: [name: string, meaning: Meaning][],
): Choice<Meaning> {
  const names = meanings.map(([name]) => name);
  return {
    type: enumClass(typeName, names),
    read(value) {
      const found = meanings.find(([name]) => name === display(value));
      if (found) return found[1];
      throw illegalArgument(`${display(value)} is no ${typeName}. There are ${names.join(', ')}.`);
    },
  };
}

/** Whether the order is descending. */
export const SORT_TYPE = choice('SortType', [
  ['ASCENDING', false],
  ['DESCENDING', true],
]);
export const SERIES_TYPE = choice<'bar' | 'line'>('SeriesType', [
  ['BAR', 'bar'],
  ['LINE', 'line'],
]);
export const COLUMN_TYPE = choice(
  'WaterfallColumnType',
  STEP_ROLES.map((role) => [COLUMN_TYPES[role], role]),
);
