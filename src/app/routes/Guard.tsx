import type { ReactNode } from 'react';
import { hasAnyPermission, type Permission } from '../../protocol/permissions.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { Forbidden } from '../../ui/layout/states.tsx';
import { useSession } from '../../ui/session.ts';

interface GuardProps {
  /** Of several, any one is enough. */
  needs: Permission | Permission[];
  children: ReactNode;
}

export function Guard({ needs, children }: GuardProps): ReactNode {
  const { roleNames } = useSession().user;
  if (hasAnyPermission(roleNames, needs)) return children;
  return (
    <Page title="No access">
      <Forbidden />
    </Page>
  );
}
