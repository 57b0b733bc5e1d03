import { Anchor } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { pathOfQuote } from '../../ui/html/links.ts';

/** For a page's heading. With no name it leads to the list. */
export function QuoteLink({ name }: { name?: string }): ReactElement {
  return (
    <Anchor component={Link} to={pathOfQuote(name ?? null)} inherit>
      {name ?? 'Quotes'}
    </Anchor>
  );
}
