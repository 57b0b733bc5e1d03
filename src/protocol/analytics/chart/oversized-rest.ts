import { Decimal } from '../../decimal.ts';
import { stringifyJson } from '../../json.ts';
import { OTHER, type ChartData } from './data.ts';
import { addsUp } from './measures.ts';

/** Of the longest bar. */
const MOST_TIMES = Decimal.from(3);

/** The figure of a bar chart's "Other", where drawing it would squash the bars that were asked for. */
export function oversizedRest({ description, fields, rows }: ChartData): Decimal | null {
  const [measure] = description.measures;
  if (description.kind !== 'bar' || !measure || !addsUp(measure, fields)) return null;

  const bars = new Map<string, Decimal>();
  for (const { groups, figures } of rows) {
    const key = stringifyJson(groups[0]);
    bars.set(key, (bars.get(key) ?? Decimal.ZERO).plus(figures[0] ?? Decimal.ZERO));
  }
  const restKey = stringifyJson(OTHER);
  const rest = bars.get(restKey);
  bars.delete(restKey);
  const dwarfs = (bar: Decimal): boolean => rest?.abs().compare(bar.abs().times(MOST_TIMES)) === 1;
  return rest && [...bars.values()].every(dwarfs) ? rest : null;
}
