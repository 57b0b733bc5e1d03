import { Button } from '@mantine/core';
import { ChartNoAxesCombined } from 'lucide-react';
import type { ReactElement } from 'react';
import { pathWith } from '../../ui/analytics/rows-path.ts';
import { PathLink } from '../../ui/html/AppLink.tsx';

export function ExploreButton({
  name,
  autoFocus,
}: {
  name: string;
  autoFocus?: boolean;
}): ReactElement {
  return (
    <Button
      component={PathLink}
      href={pathWith('/explorer', { datamart: name })}
      leftSection={<ChartNoAxesCombined size={15} />}
      autoFocus={autoFocus}
    >
      Explore
    </Button>
  );
}
