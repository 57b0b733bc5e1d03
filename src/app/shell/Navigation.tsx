import { Link } from '@tanstack/react-router';
import { Fragment, type ReactElement } from 'react';
import { useWaitingCount } from '../../features/approvals/use-waiting-count.ts';
import { formatCount } from '../../ui/format.ts';
import { useScreens } from '../screens.ts';
import classes from './shell.module.css';

export function Navigation({ onNavigate }: { onNavigate: () => void }): ReactElement[] {
  const screens = useScreens();
  const waitingCount = useWaitingCount();
  return screens.map(({ label, to, icon: Icon, section }, index) => (
    <Fragment key={to}>
      {section !== screens[index - 1]?.section && <div className={classes.section}>{section}</div>}
      <Link
        to={to}
        className={classes.link}
        activeOptions={{ includeSearch: false }}
        onClick={onNavigate}
      >
        <Icon size={16} />
        {label}
        {to === '/approvals' && waitingCount > 0 && (
          <span className={classes.count}>{formatCount(waitingCount)}</span>
        )}
      </Link>
    </Fragment>
  ));
}
