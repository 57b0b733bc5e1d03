/** Where portlets stand and how large they are. */
import {
  GRID_COLUMNS,
  type Placement,
  type Portlet,
  type PortletKind,
} from '../../../protocol/shapes/dashboard.ts';
import { groupedBy } from '../../../ui/grouped-by.ts';

export type Layout = readonly Placement[];

export const DEFAULT_SIZES: Record<PortletKind, { width: number; height: number }> = {
  figure: { width: 3, height: 80 },
  chart: { width: 6, height: 340 },
  gauge: { width: 4, height: 260 },
  panel: { width: 4, height: 200 },
  table: { width: GRID_COLUMNS, height: 440 },
  dashboard: { width: GRID_COLUMNS, height: 240 },
};

export interface Placed extends Portlet {
  placement: Placement;
}

/** Those that the layout names take each other's places. The rest stay where the logic has them. */
export function place(portlets: readonly Portlet[], layout: Layout): Placed[] {
  const byName = new Map(portlets.map((portlet) => [portlet.name, portlet]));
  const placements = new Map(layout.map((placement) => [placement.name, placement]));
  const named = [...placements.keys()].flatMap((name) => byName.get(name) ?? []);
  return groupedBy(portlets, ({ group }) => group)
    .flatMap(([, members]) => members)
    .map((portlet) => (placements.has(portlet.name) ? (named.shift() ?? portlet) : portlet))
    .map((portlet) => ({
      ...portlet,
      placement: placements.get(portlet.name) ?? { name: portlet.name },
    }));
}

export function withChange(layout: Layout, change: Placement): Layout {
  return layout.map((each) => (each.name === change.name ? { ...each, ...change } : each));
}

/** The portlet takes the target's place, and those between them move up. */
export function withMove(layout: Layout, name: string, targetName: string): Layout {
  const moved = layout.filter((each) => each.name === name);
  const target = layout.findIndex((each) => each.name === targetName);
  return layout.filter((each) => each.name !== name).toSpliced(target, 0, ...moved);
}

export interface Stretch<Item> {
  /** Set where a group begins. */
  heading: string | null;
  areFigures: boolean;
  items: [Item, ...Item[]];
}

/** Figures that follow each other make one row. Any other portlet stands alone. */
export function stretchesOf<Item extends Portlet>(portlets: readonly Item[]): Stretch<Item>[] {
  const stretches: Stretch<Item>[] = [];
  for (const portlet of portlets) {
    const last = stretches.at(-1);
    const startsGroup = portlet.group !== (last?.items[0].group ?? null);
    const areFigures = portlet.kind === 'figure';
    if (areFigures && last?.areFigures && !startsGroup) last.items.push(portlet);
    else
      stretches.push({ heading: startsGroup ? portlet.group : null, areFigures, items: [portlet] });
  }
  return stretches;
}
