import type { HTMLAttributes, ReactNode } from 'react';
import type { LivePortlet } from './use-portlets.ts';

/** What a dashboard's own page adds to its portlets. An embedded dashboard has none of it. */
export interface Dressing {
  controlsOf: (portlet: LivePortlet) => ReactNode;
  /** For a portlet's outer element, as to drag it. */
  attributesOf?: (name: string) => HTMLAttributes<HTMLElement>;
  /** Also shows those that have nothing to show. */
  showsEmpty?: boolean;
  maximisedName?: string | undefined;
}
