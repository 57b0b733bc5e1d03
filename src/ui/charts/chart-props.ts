import type { JsonObject } from '../../client/index.ts';
import type { MatrixContent } from '../results/matrix/matrix-rows.ts';

export interface ChartPoint {
  /** Its series' place in the options' `series`, and its own in that series' `data`. */
  seriesIndex: number;
  pointIndex: number;
  /** The point's name, or else its category. */
  name: string;
  /** What the options gave the point as `custom`, with floats for decimals. */
  custom: unknown;
}

export interface ChartProps {
  /** Must keep its identity between renders, since the chart is drawn anew for new options. */
  options: JsonObject;
  modules?: readonly string[];
  /** Names the chart to a screen reader, and its exported files. */
  label: string;
  height: number;
  /** Its figures, to show and export in place of the floats that are drawn. */
  table?: MatrixContent;
  /** For a click on a point, and for Enter or Space on one. */
  onPointClick?: (point: ChartPoint) => void;
}
