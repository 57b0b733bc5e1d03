import { formatCount } from '../../format.ts';
import type { ChartData } from './data.ts';
import { unitOf } from './measures.ts';
import { oversizedRest } from './oversized-rest.ts';
import { topOf } from './reading.ts';
import { formatFigure } from './units.ts';
import { waterfallColumns } from './waterfall.ts';

/** What the picture leaves out, or would otherwise leave to be guessed. */
export function remarksOn(data: ChartData): string[] {
  const { description, fields, rows, isCut, total } = data;
  const { kind } = description;
  const remarks: string[] = [];
  if (isCut) {
    const shown = formatCount(topOf(description, fields));
    remarks.push(`Only ${shown} groups are shown.${total ? ' The total covers them all.' : ''}`);
  }
  const rest = oversizedRest(data);
  const [measure] = description.measures;
  if (rest && measure) {
    const figure = formatFigure(rest, unitOf(measure, fields), data.currency);
    remarks.push(`All other groups come to ${figure}, which is too much to draw beside these.`);
  }
  const negatives = kind === 'pie' ? rows.filter(({ figures }) => figures[0]?.sign === -1) : [];
  if (negatives.length > 0) {
    remarks.push(
      `A pie has no slice for what is below zero, so it leaves out ${formatCount(negatives.length, 'group')}.`,
    );
  }
  const unplaced = kind === 'scatter' ? rows.filter(({ figures }) => figures.includes(null)) : [];
  if (unplaced.length > 0) {
    remarks.push(
      `The chart leaves out ${formatCount(unplaced.length, 'group')} with no value on one of the axes.`,
    );
  }
  if (kind === 'waterfall' && waterfallColumns(data).some(({ role }) => role === 'gap')) {
    remarks.push('"Unexplained" is what the steps before a price point do not account for.');
  }
  return remarks;
}
