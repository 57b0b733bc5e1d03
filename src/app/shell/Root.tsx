import { Outlet, useMatches } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { Shell } from './Shell.tsx';

declare module '@tanstack/react-router' {
  interface StaticDataRouteOption {
    /** The page stands alone, without the header and the navigation. */
    isBare?: boolean;
  }
}

export function Root(): ReactElement {
  const isBare = useMatches({
    select: (matches) => matches.some(({ staticData }) => staticData.isBare),
  });
  return isBare ? <Outlet /> : <Shell />;
}
