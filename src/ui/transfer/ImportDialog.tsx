import { Button, Group, Stack } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useMemo, useState, type ReactElement, type ReactNode } from 'react';
import type { Criteria } from '../../client/index.ts';
import type { Plan } from '../../tables/import/plan.ts';
import { runImport, type Outcome } from '../../tables/import/run.ts';
import { criteriaOfRows } from '../../tables/import/stored-rows.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import type { Table } from '../../tables/table.ts';
import { formatCount } from '../format.ts';
import { Dialog } from '../layout/Dialog.tsx';
import { notifyFailure } from '../notify.ts';
import { useClient } from '../session.ts';
import { ImportResult } from './ImportResult.tsx';
import { ImportReview } from './ImportReview.tsx';
import { useCancellation } from './use-cancellation.ts';
import { useFileReading, type FileReading } from './use-file-reading.ts';
import { Working } from './Working.tsx';

/** What can be done with some rows elsewhere in the app. */
export interface NextStep {
  label: string;
  icon: ReactNode;
  start: (rows: Criteria) => void;
}

export interface ImportDialogProps {
  table: Table;
  /** Offered as well. The one that fits the file best is chosen. */
  otherTables?: readonly Table[];
  initialFile?: File;
  /** Called when rows were stored, also by an import that stopped early. */
  onImported?: (table: Table) => void;
  /** Offered for the file's rows, which it is given by their first key field. */
  nextStep?: NextStep;
  onClose: () => void;
}

interface Job {
  reading: FileReading;
  plan: Plan;
}

/** The rows of the file that the table now has, changed or not. */
function criteriaOfImported({ reading, plan }: Job, { rejections, stop }: Outcome): Criteria {
  const rejected = new Set([...plan.rejections, ...rejections].map(({ line }) => line));
  const end = stop?.line ?? Infinity;
  const rows = reading.rows.filter(({ line }) => line < end && !rejected.has(line));
  return criteriaOfRows(reading.table, { fieldNames: reading.fieldNames, rows });
}

export function ImportDialog(props: ImportDialogProps): ReactElement {
  const { table, otherTables = [], initialFile, onImported, nextStep, onClose } = props;
  const client = useClient();
  const queryClient = useQueryClient();
  // Fixed at the start, since a chosen table is known by its position.
  const [tables] = useState((): [Table, ...Table[]] => [table, ...otherTables]);
  const state = useFileReading(tables, initialFile);
  const cancellation = useCancellation();
  const [share, setShare] = useState(0);
  const [isStopping, setIsStopping] = useState(false);

  const upload = useMutation({
    gcTime: 0,
    mutationFn({ reading, plan }: Job) {
      setShare(0);
      setIsStopping(false);
      const commands = rowCommands(client, reading.table.address);
      const controls = { signal: cancellation.begin(), onProgress: setShare };
      return runImport(reading.table, commands, plan, controls);
    },
    onSuccess({ addedCount, changedCount }, { reading }) {
      void queryClient.invalidateQueries();
      if (addedCount + changedCount > 0) onImported?.(reading.table);
    },
    onError: notifyFailure,
  });
  const { data: outcome, variables: job } = upload;
  const imported = useMemo(
    () => job && outcome && criteriaOfImported(job, outcome),
    [job, outcome],
  );

  function stop(): void {
    setIsStopping(true);
    cancellation.cancel();
  }

  function startOver(): void {
    upload.reset();
    state.choose(undefined);
  }

  function goOn(rows: Criteria): void {
    onClose();
    nextStep?.start(rows);
  }

  function renderStep(): ReactElement {
    if (job && upload.isPending) {
      const total = job.plan.writes.length;
      const done = `${formatCount(Math.round(share * total))} of ${formatCount(total, 'row')}`;
      const label = isStopping
        ? 'Stopping after the rows that are under way'
        : `Importing: ${done}`;
      return (
        <Stack key="running" gap="md">
          <Working label={label} share={share} />
          <Button variant="default" ml="auto" autoFocus onClick={stop}>
            Stop
          </Button>
        </Stack>
      );
    }
    if (job && outcome && imported) {
      return (
        <Stack key="result" gap="md">
          <ImportResult {...job} outcome={outcome} onSaveRejected={state.saveRejected} />
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={startOver}>
              Import another file
            </Button>
            {nextStep && (
              <Button variant="default" leftSection={nextStep.icon} onClick={() => goOn(imported)}>
                {nextStep.label}
              </Button>
            )}
            <Button autoFocus onClick={onClose}>
              Done
            </Button>
          </Group>
        </Stack>
      );
    }
    return (
      <ImportReview
        tables={tables}
        state={state}
        onImport={(reading, plan) => upload.mutate({ reading, plan })}
        onClose={onClose}
      />
    );
  }

  const isReviewing = state.reading.data !== undefined && upload.isIdle;
  return (
    <Dialog
      title={`Import into ${(state.reading.data?.table ?? table).title}`}
      size={isReviewing ? 960 : 620}
      // Closing in the middle would hide what was stored.
      onClose={upload.isPending ? stop : onClose}
      closeOnClickOutside={false}
    >
      {renderStep()}
    </Dialog>
  );
}
