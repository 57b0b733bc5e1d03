import { Decimal } from '../../../decimal.ts';
import { asChartText } from '../../../html-text.ts';
import type { JsonObject } from '../../../json.ts';
import { isOther, type ChartData } from '../data.ts';
import { ROW_COUNT } from '../description.ts';
import { unitOf } from '../measures.ts';
import { formatFigure } from '../units.ts';
import {
  aboutPoint,
  axisTitle,
  headingOf,
  measureLines,
  OTHER_COLOR,
  plotted,
  valueLabels,
} from './parts.ts';

const SHARE_PLACES = 6;

/** A figure of zero or less has no slice. `remarksOn` says so. */
export function pieOptions(data: ChartData): JsonObject {
  const { description, fields, currency, rows } = data;
  const [measure = ROW_COUNT] = description.measures;
  const slices = rows.flatMap((row, index) => {
    const [value] = row.figures;
    return value?.sign === 1 ? [{ row, index, value }] : [];
  });
  const whole = slices.reduce((sum, { value }) => sum.plus(value), Decimal.ZERO);

  const points = slices.map(({ row, index, value }) => {
    const title = headingOf(data, row);
    const share = formatFigure(value.dividedBy(whole, SHARE_PLACES), 'percent', null);
    const lines = [...measureLines(data, row), ['Share', share] as const];
    return {
      name: asChartText(title),
      y: plotted(value, unitOf(measure, fields), currency),
      ...(row.groups.some(isOther) && { color: OTHER_COLOR }),
      ...aboutPoint(index, title, lines, `${asChartText(title)} ${share}`),
    };
  });
  const hasLabels = description.look.hidesValues !== true;
  return {
    chart: { type: 'pie' },
    legend: { enabled: !hasLabels },
    plotOptions: {
      pie: {
        innerSize: '55%',
        borderWidth: 2,
        borderColor: 'var(--color-surface)',
        showInLegend: true,
        dataLabels: valueLabels(data, true),
      },
    },
    series: [{ name: asChartText(axisTitle(measure, data)), data: points }],
  };
}
