/** The order, width, pinning and visibility of columns, as a user has set them. */
import * as z from 'zod';
import type { Row } from '../../client/index.ts';
import { formatCell, showsNumbers, type GridColumn } from './columns.ts';

export const layoutSchema = z.array(
  z.object({
    name: z.string(),
    hidden: z.boolean().optional(),
    pinned: z.boolean().optional(),
    width: z.number().optional(),
  }),
);

/** What an entry leaves out follows the column's own default. Empty for the default layout. */
export type Layout = z.output<typeof layoutSchema>;

export interface PlacedColumn extends GridColumn {
  pinned: boolean;
}

const CHARACTER_PIXELS = 7.2;
const WIDEST_FIT = 340;

/** A capital, of which codes are made, is about a third wider than other characters. */
function widthInCharacters(text: string): number {
  return text.length + (text.match(/\p{Lu}/gu)?.length ?? 0) / 3;
}

/** Gives each column with no width of its own the room for its title and for these rows. */
export function fitted(columns: readonly GridColumn[], rows: readonly Row[]): GridColumn[] {
  return columns.map((column) => {
    if (column.width !== undefined) return column;
    const lengths = rows.map((row) => widthInCharacters(formatCell(column, row, row[column.name])));
    const forText = Math.max(column.title.length + 2, ...lengths) * CHARACTER_PIXELS + 24;
    // A number needs room for the state of its edit too.
    const least = showsNumbers(column) || rows.length === 0 ? 112 : 92;
    return { ...column, width: Math.round(Math.min(WIDEST_FIT, Math.max(least, forText))) };
  });
}

/** Every column in its place, pinned ones first. Those that the layout does not know go last. */
export function arrange(columns: readonly GridColumn[], layout: Layout): PlacedColumn[] {
  const opener = columns.find((column) => column.identifiesRow);
  const positionOf = ({ name }: GridColumn): number => {
    const index = layout.findIndex((entry) => entry.name === name);
    return index < 0 ? layout.length : index;
  };
  return columns
    .map((column) => {
      const entry = layout[positionOf(column)];
      return {
        ...column,
        hidden: entry?.hidden ?? column.hidden,
        pinned: entry?.pinned ?? column.pinned ?? column === opener,
        width: entry?.width ?? column.width,
        grows: column.grows && entry?.width === undefined,
      };
    })
    .sort(
      (left, right) =>
        Number(right.pinned) - Number(left.pinned) || positionOf(left) - positionOf(right),
    );
}

export function inOrder(layout: Layout, names: readonly string[]): Layout {
  return names.map((name) => layout.find((entry) => entry.name === name) ?? { name });
}
