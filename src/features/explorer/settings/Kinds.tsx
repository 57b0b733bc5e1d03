import {
  ChartCandlestick,
  ChartColumn,
  ChartLine,
  ChartNoAxesGantt,
  ChartPie,
  ChartScatter,
  Table2,
  type LucideIcon,
} from 'lucide-react';
import { useId, type ReactElement } from 'react';
import { CHART_KINDS, type ChartKind } from '../../../protocol/analytics/chart/description.ts';
import { KINDS } from '../../../protocol/analytics/chart/kinds.ts';
import { asKind } from '../suggestions.ts';
import { Setting, type SettingProps } from './parts.tsx';
import classes from '../explorer.module.css';

export const KIND_ICONS: Record<ChartKind, LucideIcon> = {
  table: Table2,
  bar: ChartColumn,
  line: ChartLine,
  pie: ChartPie,
  scatter: ChartScatter,
  boxplot: ChartCandlestick,
  waterfall: ChartNoAxesGantt,
};

export function Kinds({ description, fields, onChange }: SettingProps): ReactElement {
  const name = useId();
  return (
    <Setting title="Kind">
      <div className={classes.kinds}>
        {CHART_KINDS.map((kind) => {
          const Icon = KIND_ICONS[kind];
          return (
            <label key={kind}>
              <input
                type="radio"
                name={name}
                checked={kind === description.kind}
                onChange={() => onChange(asKind(description, kind, fields))}
              />
              <Icon size={18} aria-hidden />
              {KINDS[kind].title}
            </label>
          );
        })}
      </div>
    </Setting>
  );
}
