import { Button } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import { CircleAlert, SearchX } from 'lucide-react';
import type { ReactElement } from 'react';
import { Page } from '../../ui/layout/Page.tsx';
import { Message } from '../../ui/layout/states.tsx';

export function NotFound(): ReactElement {
  const home = (
    <Button component={Link} to="/" variant="default">
      Go to the home page
    </Button>
  );
  return (
    <Page title="Not found">
      <Message icon={SearchX} title="There is no page at this address" action={home} />
    </Page>
  );
}

export function Crashed(): ReactElement {
  const reload = (
    <Button variant="default" onClick={() => location.reload()}>
      Reload
    </Button>
  );
  return (
    <Page title="Something went wrong">
      <Message icon={CircleAlert} tone="bad" title="This screen could not be shown" action={reload}>
        The connection may have dropped, or Pricedesk may have been updated since you opened it.
      </Message>
    </Page>
  );
}
