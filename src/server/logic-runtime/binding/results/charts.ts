/** Highcharts and gauges. */
import {
  ANY,
  append,
  type GroovyMap,
  instanceOf,
  Members,
  nullable,
  NUMBER,
  TEXT,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import { RichResult } from '../../run/rich-result.ts';
import { declareSettings, mapOf } from '../settings.ts';

export class Highchart extends RichResult {
  readonly typeName = 'ResultHighchart';
  readonly resultType = 'HIGHCHART';
  readonly options: GroovyMap;
  readonly modules: Value[] = [];

  constructor(options: GroovyMap) {
    super();
    this.options = options;
  }

  override get members(): MemberTable {
    return chartMembers;
  }

  content(): Value {
    return mapOf({ options: this.options, modules: this.modules });
  }
}

export const chartMembers: Members<Highchart> = new Members(
  instanceOf('ResultHighchart', Highchart),
);

chartMembers.chainable('addModule', [TEXT], ({ modules }, name) => append(modules, name));
chartMembers.method('getDefinition', [], ({ options }) => options);

export class Gauge extends RichResult {
  readonly typeName = 'ResultGauge';
  readonly resultType = 'GAUGE';
  readonly sectors: Value[] = [];
  readonly settings = mapOf({ min: null, max: null, value: null, sectors: this.sectors });

  override get members(): MemberTable {
    return gaugeMembers;
  }

  content(): Value {
    return this.settings;
  }
}

export const gaugeMembers: Members<Gauge> = new Members(instanceOf('ResultGauge', Gauge));

declareSettings(gaugeMembers, ({ settings }) => settings, { values: ['min', 'max', 'value'] });
gaugeMembers.chainable(['addSector', 'withSector'], [nullable(NUMBER), ANY], (gauge, end, color) =>
  append(gauge.sectors, mapOf({ end, color })),
);
