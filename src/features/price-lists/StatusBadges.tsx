import type { ReactElement } from 'react';
import type { PriceList } from '../../client/index.ts';
import { calculationStatus } from '../../ui/jobs/status.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { statusOf } from './states.ts';

export function StatusBadges({ list }: { list: PriceList }): ReactElement {
  const calculation = calculationStatus(list);
  return (
    <>
      <StatusBadge {...statusOf(list)} />
      {calculation && <StatusBadge {...calculation} />}
    </>
  );
}
