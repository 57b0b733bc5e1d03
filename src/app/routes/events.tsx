import type { ReactElement } from 'react';
import { EventsPage } from '../../features/events/EventsPage.tsx';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

export function EventsRoute(): ReactElement {
  const props = useView();
  return (
    <Guard needs="settings.edit">
      <EventsPage {...props} />
    </Guard>
  );
}
