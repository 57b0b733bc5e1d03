import { Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { formatCount } from '../../../ui/format.ts';
import { useKeys } from '../keys/use-keys.ts';
import { BulkDialog } from './BulkDialog.tsx';
import type { Verdict } from './decide-many.ts';
import type { Ticks } from './use-ticks.ts';
import classes from './bulk.module.css';

/** Beneath the list, while anything is ticked. */
export function BulkActions({ ticks }: { ticks: Ticks }): ReactElement {
  const [verdict, setVerdict] = useState<Verdict | null>(null);
  const count = ticks.rows.length;
  useKeys(count > 0 ? { A: () => setVerdict('approve'), D: () => setVerdict('deny') } : {});
  return (
    <>
      {count > 0 && (
        <div className={classes.actions}>
          <Button onClick={() => setVerdict('approve')}>Approve {formatCount(count)} ticked</Button>
          <Button variant="default" onClick={() => setVerdict('deny')}>
            Deny {formatCount(count)} ticked
          </Button>
        </div>
      )}
      {verdict && <BulkDialog verdict={verdict} ticks={ticks} onClose={() => setVerdict(null)} />}
    </>
  );
}
