import type { ReactElement } from 'react';
import type { Decimal } from '../../client/index.ts';
import { formatResult, type Presentation } from '../../protocol/format.ts';
import type { Gauge } from '../../protocol/shapes/rich-results.ts';
import { safeStyle } from '../html/safe-style.ts';
import classes from './results.module.css';

interface GaugeProps {
  gauge: Gauge;
  label: string;
  presentation: Presentation;
}

const RADIUS = 90;
/** How far an open last sector reaches past the highest number, as a share of the scale. */
const OPEN_END = 0.25;

function scaleOf({ min, max, value, sectors }: Gauge): { low: number; high: number } {
  const numbers = [value, ...sectors.map(({ end }) => end)].flatMap(
    (each) => each?.toNumber() ?? [],
  );
  const low = min?.toNumber() ?? Math.min(0, ...numbers);
  const highest = Math.max(low, ...numbers);
  const room = sectors.at(-1)?.end ? 0 : (highest - low) * OPEN_END;
  const high = max?.toNumber() ?? highest + room;
  return { low, high: high > low ? high : low + 1 };
}

/** A share of the scale as a point on the half circle. */
function pointAt(share: number, radius = RADIUS): { x: number; y: number } {
  return { x: -radius * Math.cos(share * Math.PI), y: -radius * Math.sin(share * Math.PI) };
}

function arc(from: number, to: number): string {
  const [start, end] = [pointAt(from), pointAt(to)];
  return `M ${start.x} ${start.y} A ${RADIUS} ${RADIUS} 0 0 1 ${end.x} ${end.y}`;
}

export function GaugeResult({ gauge, label, presentation }: GaugeProps): ReactElement {
  const { low, high } = scaleOf(gauge);
  const shareOf = (number: Decimal | null): number =>
    number ? Math.min(1, Math.max(0, (number.toNumber() - low) / (high - low))) : 1;
  const text = formatResult(gauge.value, presentation);
  const bounds = [gauge.min, ...gauge.sectors.map(({ end }) => end), gauge.max].filter(
    (each) => each !== null,
  );
  const needle = [RADIUS - 17, RADIUS + 11].map((radius) => pointAt(shareOf(gauge.value), radius));

  return (
    <svg className={classes.gauge} viewBox="-160 -125 320 140" aria-label={`${label}: ${text}`}>
      <path d={arc(0, 1)} stroke="var(--color-border)" />
      {gauge.sectors.map(({ end, color }, index) => {
        const from = index === 0 ? 0 : shareOf(gauge.sectors[index - 1]?.end ?? null);
        const stroke = safeStyle(`background: ${color}`).backgroundColor;
        return (
          from < shareOf(end) && <path key={index} d={arc(from, shareOf(end))} stroke={stroke} />
        );
      })}
      {bounds.map((bound, index) => {
        const { x, y } = pointAt(shareOf(bound), RADIUS + 16);
        const side = x < 0 ? 'end' : 'start';
        return (
          <text key={index} {...{ x, y }} textAnchor={Math.abs(x) < 20 ? 'middle' : side}>
            {formatResult(bound, { formatType: presentation.formatType })}
          </text>
        );
      })}
      {gauge.value && <polyline points={needle.map(({ x, y }) => `${x},${y}`).join(' ')} />}
      <text data-value y={-4} textAnchor="middle">
        {text}
      </text>
    </svg>
  );
}
