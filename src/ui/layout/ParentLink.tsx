import { Anchor } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactElement } from 'react';

/** For the `parent` of a page. */
export function ParentLink({ to, children }: { to: string; children: string }): ReactElement {
  return (
    <Anchor component={Link} to={to} inherit c="dimmed">
      {children}
    </Anchor>
  );
}
