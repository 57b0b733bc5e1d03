/** The columns of a price waterfall, from the sum of each step. */
import { Decimal } from '../../decimal.ts';
import type { ChartData } from './data.ts';
import type { Scale, Step, StepRole } from './description.ts';
import { titleOfName, type Fields } from './fields.ts';
import { roundFigure, type Unit } from './units.ts';

export interface WaterfallColumn {
  title: string;
  /** A `gap` is what the steps before a price point leave unexplained. */
  role: StepRole | 'gap';
  /** Null for a column that stands for no field. */
  step: Step | null;
  /** A price point's height, or the change that any other column makes. */
  value: Decimal;
}

const QUOTIENT_PLACES = 10;

export function unitOfWaterfall({ description }: ChartData): Unit {
  const units = { sum: 'amount', perUnit: 'price', percent: 'percent' } as const;
  return units[description.scale];
}

export function titleOfScale({ description, fields }: ChartData, scale: Scale): string {
  if (scale !== 'percent') return scale === 'sum' ? 'Amount' : 'Per unit';
  const [first] = description.steps;
  return `% of ${first ? titleOfStep(first, fields) : 'the first price'}`;
}

export function titleOfStep({ field, label }: Step, fields: Fields): string {
  return label ?? titleOfName(fields, field);
}

function amountColumns({ description, fields, currency, rows }: ChartData): WaterfallColumn[] {
  const columns: WaterfallColumn[] = [];
  let level = Decimal.ZERO;
  for (const [index, step] of description.steps.entries()) {
    const { role } = step;
    const title = titleOfStep(step, fields);
    const sum = rows[0]?.figures[index] ?? Decimal.ZERO;
    const value = role === 'deduction' ? sum.negated() : sum;
    const gap = value.minus(level);
    if (role === 'price' && index > 0 && roundFigure(gap, 'amount', currency).sign !== 0) {
      columns.push({ title: 'Unexplained', role: 'gap', step: null, value: gap });
    }
    columns.push({ title, role, step, value });
    level = role === 'price' ? value : level.plus(value);
  }
  const isOpenEnded = description.steps.at(-1)?.role !== 'price';
  if (isOpenEnded) columns.push({ title: 'Remainder', role: 'price', step: null, value: level });
  return columns;
}

/** Empty where no row matches, or where the scale would divide by zero. */
export function waterfallColumns(data: ChartData): WaterfallColumn[] {
  const figures = data.rows[0]?.figures ?? [];
  if (figures.every((figure) => figure === null)) return [];
  const { scale } = data.description;
  if (scale === 'sum') return amountColumns(data);

  const divisor = scale === 'percent' ? figures[0] : figures.at(-1);
  if (!divisor || divisor.sign === 0) return [];
  return amountColumns(data).map((column) => ({
    ...column,
    value: column.value.dividedBy(divisor, QUOTIENT_PLACES),
  }));
}
