import type { ReactElement } from 'react';
import { pathOfQuote } from '../../ui/html/links.ts';
import { ParentLink } from '../../ui/layout/ParentLink.tsx';

/** For a page's heading. With no name it leads to the list. */
export function QuoteLink({ name }: { name?: string }): ReactElement {
  return <ParentLink to={pathOfQuote(name ?? null)}>{name ?? 'Quotes'}</ParentLink>;
}
