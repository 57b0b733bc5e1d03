export const PANEL_TABS = ['line', 'header', 'approval'] as const;
export type PanelTab = (typeof PANEL_TABS)[number];

/** The part of the editor's state that lives in the URL. */
export interface DocumentView {
  /** Words that the lines are searched for. */
  q?: string;
  /** A `PanelTab`, or `none`. */
  panel?: string;
}
