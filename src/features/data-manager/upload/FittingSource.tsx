import { Button } from '@mantine/core';
import { useNavigate } from '@tanstack/react-router';
import { Suspense, useRef, useState, type ReactElement } from 'react';
import { fieldNamed } from '../../../files/match-columns.ts';
import { collectionTable, referenceOf } from '../../../tables/collections.ts';
import { Notice } from '../../../ui/layout/Notice.tsx';
import { ImportDialog } from '../../../ui/table/file-dialogs.ts';
import { deployedSources, type Entry } from '../entries.ts';
import { loadedColumns, type UploadPlan } from './plan.ts';

interface FittingSourceProps {
  file: File;
  plan: UploadPlan;
  entries: readonly Entry[];
}

/** Next month's invoices belong with this month's, and not in a datamart of their own. */
export function FittingSource({ file, plan, entries }: FittingSourceProps): ReactElement | null {
  const navigate = useNavigate();
  const [isImporting, setIsImporting] = useState(false);
  const hasImported = useRef(false);
  const columns = loadedColumns(plan);
  const source = deployedSources(entries).find((each) => {
    const { fields, businessKey } = collectionTable(each);
    const matches = columns.map(({ heading }) => fieldNamed(fields, heading)?.name);
    const hasKey = businessKey.every((name) => matches.includes(name));
    return matches.length > 0 && matches.every(Boolean) && hasKey;
  });
  if (!source) return null;
  const table = collectionTable(source);
  const params = { collection: referenceOf(source) };

  function close(): void {
    setIsImporting(false);
    if (hasImported.current) void navigate({ to: '/data-manager/$collection', params });
  }

  return (
    <Notice>
      The data source {table.title} has these columns already.
      <Button size="xs" variant="default" onClick={() => setIsImporting(true)}>
        Import into {table.title}
      </Button>
      <Suspense>
        {isImporting && (
          <ImportDialog
            table={table}
            initialFile={file}
            onImported={() => (hasImported.current = true)}
            onClose={close}
          />
        )}
      </Suspense>
    </Notice>
  );
}
