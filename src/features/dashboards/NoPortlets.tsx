import { Button } from '@mantine/core';
import { LayoutDashboard } from 'lucide-react';
import type { ReactElement } from 'react';
import { PathLink } from '../../ui/html/AppLink.tsx';
import { Message } from '../../ui/layout/states.tsx';
import { usePermission } from '../../ui/session.ts';

export function NoPortlets(): ReactElement {
  const mayExplore = usePermission('analytics.view');
  const mayFill = usePermission('dashboards.edit') && mayExplore;
  const action = (
    <Button component={PathLink} href="/explorer">
      Open the explorer
    </Button>
  );
  return (
    <Message icon={LayoutDashboard} title="This dashboard is empty" action={mayFill && action}>
      {mayFill
        ? 'Make a chart or a table in the explorer, and add it to this dashboard from there.'
        : 'Its portlets come from the explorer, or from the elements of its logic.'}
    </Message>
  );
}
