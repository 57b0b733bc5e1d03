import { Button } from '@mantine/core';
import { ChartNoAxesCombined } from 'lucide-react';
import type { ReactElement } from 'react';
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
      href={`/explorer?${new URLSearchParams({ datamart: name }).toString()}`}
      leftSection={<ChartNoAxesCombined size={15} />}
      autoFocus={autoFocus}
    >
      Explore
    </Button>
  );
}
