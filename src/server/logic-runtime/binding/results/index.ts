/** Results that are more than a value. */
import {
  ANY,
  enumClass,
  GroovyClass,
  MAP,
  Members,
  rest,
  TEXT,
  type Value,
} from '../../../../logic/index.ts';
import { APP_PAGES } from '../../../../protocol/app-pages.ts';
import { handleMembers } from '../handle.ts';
import { AttributedResult } from './attributed.ts';
import { Gauge, Highchart } from './charts.ts';
import { Controller } from './controller.ts';
import { EmbeddedDashboard } from './embedded-dashboard.ts';
import { Matrix } from './matrix.ts';

function words(text: string): string[] {
  return text.split(/\s+/);
}

/** A link to a screen that Pricedesk lacks is drawn as text, and does not fail its logic. */
class AppPages extends GroovyClass {
  override property(name: string): Value | undefined {
    return super.property(name) ?? (name.endsWith('_PAGE') ? name : undefined);
  }
}

const matrixStatics = new Members(ANY);
matrixStatics.method('new', [rest(ANY)], (_, columns) => new Matrix().withColumns(columns));

export const RESULT_CLASSES: readonly GroovyClass[] = [
  new GroovyClass('ResultMatrix', { members: matrixStatics }),
  new AppPages('AppPages', { constants: Object.entries(APP_PAGES) }),
  enumClass(
    'FieldFormatType',
    words(`NUMERIC NUMERIC_LONG INTEGER PERCENT MONEY MONEY_EUR MONEY_USD MONEY_GBP MONEY_JPY
      MONEY_CHF MONEY_PLN TEXT DATE DATETIME LINK COMPLEX`),
  ),
  enumClass('CalculationResultType', words('SIMPLE MATRIX HIGHCHART GAUGE CONTROLLER')),
];

const api = handleMembers();

api.method('newMatrix', [rest(ANY)], (_, columns) => new Matrix().withColumns(columns));
api.method(['buildHighchart', 'buildFlexChart'], [MAP], (_, options) => new Highchart(options));
// The app's own theme takes the place of a template.
api.method('buildFlexChart', [ANY, MAP], (_, _template, options) => new Highchart(options));
api.method('newGauge', [], () => new Gauge());
api.method('newController', [], () => new Controller());
api.method(['attributedResult', 'wrap'], [ANY], (_, value) => new AttributedResult(value));
api.method('dashboard', [TEXT], (_, name) => new EmbeddedDashboard(name));
api.method('dashboardWideEvent', [TEXT], (_, name) => name);

export { api as resultApi };
