import type { ReactElement, ReactNode } from 'react';
import { displayName } from '../../protocol/shapes/session.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { useSession } from '../../ui/session.ts';
import classes from './home.module.css';

/** Each feature brings its own card of what needs this user. */
export function HomePage({ children }: { children: ReactNode }): ReactElement {
  const { user } = useSession();
  return (
    <Page title="Home" description={`What needs you, ${displayName(user)}`}>
      <div className={classes.cards}>{children}</div>
    </Page>
  );
}
