import { Box, Text, Title } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import {
  ChartColumn,
  Gauge,
  Hash,
  LayoutDashboard,
  MousePointerClick,
  Table2,
  type LucideIcon,
} from 'lucide-react';
import type { ReactElement } from 'react';
import type { Dashboard } from '../../../client/index.ts';
import {
  PORTLET_KINDS,
  type Portlet,
  type PortletKind,
} from '../../../protocol/shapes/dashboard.ts';
import { titleOfDashboard } from '../../../ui/dashboards/queries.ts';
import { formatCount } from '../../../ui/format.ts';
import { DEFAULT_SIZES, place, stretchesOf, type Placed } from '../arranging/layout.ts';
import classes from './gallery.module.css';

const KINDS: Record<PortletKind, { noun: string; icon: LucideIcon }> = {
  figure: { noun: 'figure', icon: Hash },
  chart: { noun: 'chart', icon: ChartColumn },
  table: { noun: 'table', icon: Table2 },
  gauge: { noun: 'gauge', icon: Gauge },
  panel: { noun: 'panel', icon: MousePointerClick },
  dashboard: { noun: 'detail view', icon: LayoutDashboard },
};

function contentsOf(portlets: readonly Portlet[]): string {
  const counts = PORTLET_KINDS.flatMap((kind) => {
    const count = portlets.filter((portlet) => portlet.kind === kind).length;
    return count > 0 ? formatCount(count, KINDS[kind].noun) : [];
  });
  return counts.join(' · ') || 'Empty';
}

/** The dashboard's arrangement in small, which tells it from the others without running it. */
function Sketch({ portlets }: { portlets: readonly Placed[] }): ReactElement {
  return (
    <div className={classes.sketch} aria-hidden>
      {stretchesOf(portlets).map(({ areFigures, items }) => {
        const [{ name, label, kind, placement }] = items;
        const Icon = KINDS[kind].icon;
        return areFigures ? (
          <div key={name} className={classes.figures}>
            {items.map((figure) => (
              <span key={figure.name} />
            ))}
          </div>
        ) : (
          <Box
            key={name}
            className={classes.portlet}
            style={{ '--columns': placement.width ?? DEFAULT_SIZES[kind].width }}
          >
            <Icon size={14} />
            <span>{label ?? name}</span>
          </Box>
        );
      })}
    </div>
  );
}

interface DashboardTileProps {
  dashboard: Dashboard;
  /** Undefined where they are not known. */
  portlets: readonly Portlet[] | undefined;
}

export function DashboardTile({ dashboard, portlets }: DashboardTileProps): ReactElement {
  const { uniqueName, configuration } = dashboard;
  const shown = place(portlets ?? [], configuration?.portletLayout ?? []).filter(
    ({ placement }) => !placement.hidden,
  );
  return (
    <li className={classes.tile}>
      <Sketch portlets={shown} />
      <div className={classes.words}>
        <Title order={2}>
          <Link to="/dashboards/{-$name}" params={{ name: uniqueName }}>
            {titleOfDashboard(dashboard)}
          </Link>
        </Title>
        <Text size="sm" lineClamp={3} mb="auto">
          {configuration?.description}
        </Text>
        <Text size="xs" c="dimmed" mih="1lh">
          {portlets && contentsOf(shown)}
        </Text>
      </div>
    </li>
  );
}
