import type { ReactNode } from 'react';
import type { Permission } from '../../protocol/permissions.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { Forbidden } from '../../ui/layout/states.tsx';
import { usePermission } from '../../ui/session.ts';

export function Guard({ needs, children }: { needs: Permission; children: ReactNode }): ReactNode {
  if (usePermission(needs)) return children;
  return (
    <Page title="No access">
      <Forbidden />
    </Page>
  );
}
