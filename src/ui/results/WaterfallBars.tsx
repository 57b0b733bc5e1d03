import type { ReactElement } from 'react';
import { formatResult, type Presentation } from '../../protocol/format.ts';
import type { Bar } from './waterfall.ts';
import classes from './explanation.module.css';

interface Span {
  bar: Bar;
  from: number;
  to: number;
}

function spansOf(bars: readonly Bar[]): Span[] {
  let total = 0;
  return bars.map((bar) => {
    const from = bar.kind === 'total' ? 0 : total;
    total = from + bar.amount.toNumber();
    return { bar, from, to: total };
  });
}

function toneOf({ kind, amount }: Bar): string {
  if (kind === 'total') return 'accent';
  return amount.sign < 0 ? 'bad' : 'good';
}

export function WaterfallBars(props: { bars: readonly Bar[]; money: Presentation }): ReactElement {
  const spans = spansOf(props.bars);
  const low = Math.min(0, ...spans.map(({ to }) => to));
  const width = Math.max(0, ...spans.map(({ to }) => to)) - low || 1;
  const percent = (amount: number): string => `${(amount / width) * 100}%`;
  return (
    <table className={classes.waterfall} aria-label="From cost to price">
      <tbody>
        {spans.map(({ bar, from, to }, index) => (
          <tr key={index} data-kind={bar.kind}>
            <th scope="row">{bar.label}</th>
            <td aria-hidden>
              <div
                data-tone={toneOf(bar)}
                style={{
                  marginLeft: percent(Math.min(from, to) - low),
                  width: percent(Math.abs(to - from)),
                }}
              />
            </td>
            <td data-numeric>
              {bar.kind === 'change' && bar.amount.sign > 0 && '+'}
              {formatResult(bar.amount, props.money)}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
