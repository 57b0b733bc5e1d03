import { Webhook } from 'lucide-react';
import type { ReactElement } from 'react';
import { UnknownCommandError } from '../../client/index.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { PageTabs } from '../../ui/layout/PageTabs.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { DeliveryLog, type LogView } from './DeliveryLog.tsx';
import { useOutboxStatus } from './queries.ts';
import { ServerSetup } from './ServerSetup.tsx';
import { Targets } from './Targets.tsx';

type EventsView = LogView & { tab?: string };

interface EventsPageProps {
  view: EventsView;
  onViewChange: (change: EventsView) => void;
}

const TABS = [
  { value: 'targets', label: 'Targets' },
  { value: 'log', label: 'Delivery log' },
];

export function EventsPage({ view, onViewChange }: EventsPageProps): ReactElement {
  const query = useOutboxStatus();
  const tab = view.tab === 'log' ? 'log' : 'targets';

  return (
    <Page
      title="Events"
      description="Tell other systems of approvals, changes and finished calculations."
      fills={tab === 'log'}
    >
      {query.error instanceof UnknownCommandError ? (
        <Message icon={Webhook} title="This server's events are not set up here">
          Ask its operator where they go.
        </Message>
      ) : (
        <PageTabs tabs={TABS} value={tab} onChange={(name) => onViewChange({ tab: name })}>
          <Loaded query={query}>
            {(status) =>
              tab === 'log' ? (
                <DeliveryLog counts={status.counts} view={view} onViewChange={onViewChange} />
              ) : (
                <>
                  <Targets status={status} />
                  <ServerSetup status={status} />
                </>
              )
            }
          </Loaded>
        </PageTabs>
      )}
    </Page>
  );
}
