import type { ChartDescription } from '../../protocol/analytics/chart/description.ts';
import { titleOfName, type Fields } from '../../protocol/analytics/chart/fields.ts';
import { titleOfMeasure } from '../../protocol/analytics/chart/measures.ts';
import { titleOfStep } from '../../protocol/analytics/chart/waterfall.ts';
import { formatList } from '../../ui/format.ts';

/** Such as "Revenue and Margin by Region". The description is trimmed. */
export function titleOfChart(
  { kind, measures, dimensions, steps }: ChartDescription,
  fields: Fields,
): string {
  if (kind === 'waterfall') {
    const [first, last] = [steps[0], steps.at(-1)];
    if (!first || !last || first === last) return 'Waterfall';
    const end = last.role === 'price' ? titleOfStep(last, fields) : 'what remains';
    return `From ${titleOfStep(first, fields)} to ${end}`;
  }

  const titles = measures.map((measure) => titleOfMeasure(measure, fields));
  const shown = kind === 'scatter' ? titles.toReversed().join(' against ') : formatList(titles);
  const subject = kind === 'boxplot' && shown ? `Spread of ${shown}` : shown || 'Chart';
  const groups = formatList(dimensions.map((name) => titleOfName(fields, name)));
  return groups ? `${subject} by ${groups}` : subject;
}
