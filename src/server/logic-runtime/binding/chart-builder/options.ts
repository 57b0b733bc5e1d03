/** The parts of a chart that are about its look alone. */
import {
  BOOLEAN,
  instanceOf,
  Members,
  nullable,
  TEXT,
  type MemberTable,
} from '../../../../logic/index.ts';
import { BuilderPart, declarePart } from './parts.ts';

export class OptionsBuilder extends BuilderPart {
  readonly typeName = 'ChartOptions';

  override get members(): MemberTable {
    return optionMembers;
  }
}

export const optionMembers: Members<OptionsBuilder> = new Members(
  instanceOf('ChartOptions', OptionsBuilder),
);

declarePart(optionMembers, [
  'setBoxplotAxisLabel',
  'setDisableGridDiscretization',
  'setDiscretization',
  'setInitialDataGrouping',
  'setVerticalLayout',
]);

for (const [setter, name] of [
  ['setTitle', 'title'],
  ['setSubtitle', 'subtitle'],
  ['setXLabel', 'xTitle'],
  ['setYLabel', 'yTitle'],
] as const) {
  optionMembers.chainable(
    setter,
    [nullable(TEXT)],
    ({ chart }, text) => (chart.look[name] = text || null),
  );
}

for (const [setter, name] of [
  ['setHideLegend', 'hidesLegend'],
  ['setHideTooltips', 'hidesTooltips'],
  ['setDisableZoom', 'disablesZoom'],
  ['setDisableDrilldown', 'disablesDrilling'],
] as const) {
  optionMembers.chainable(setter, [BOOLEAN], ({ chart }, isSet) => (chart.look[name] = isSet));
}

/** Elsewhere it holds a copy of the fields' labels. Here they are read from the datamart. */
export class DictionaryBuilder extends BuilderPart {
  readonly typeName = 'ChartDictionary';

  override get members(): MemberTable {
    return dictionaryMembers;
  }
}

export const dictionaryMembers: Members<DictionaryBuilder> = new Members(
  instanceOf('ChartDictionary', DictionaryBuilder),
);

declarePart(dictionaryMembers, ['buildFromOpaqueString']);
