import { LayoutDashboard } from 'lucide-react';
import type { ReactElement } from 'react';
import { Message } from '../../ui/layout/states.tsx';

export function NoPortlets(): ReactElement {
  return (
    <Message icon={LayoutDashboard} title="This dashboard is empty">
      Add a chart or a table from the explorer, or add an element to the dashboard's logic.
    </Message>
  );
}
