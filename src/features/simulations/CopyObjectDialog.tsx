import { Select, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { Simulation } from '../../client/index.ts';
import { dayBefore, today } from '../../protocol/dates.ts';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import type { Use } from '../../ui/versions/UseFields.tsx';
import {
  hasBegun,
  inForce,
  isInSet,
  SIMULATION_ONLY,
  titleOf,
  versionsOf,
  type Dated,
} from '../../ui/versions/versions.ts';

interface CopyObjectDialogProps<Version extends Dated> {
  simulation: Simulation;
  noun: 'table' | 'logic';
  /** Every version of every table, or of every logic, in order of date. */
  all: readonly Version[];
  copy: (source: Version, changes: Use & { validAfter: string }) => Promise<unknown>;
  onClose: () => void;
}

/** The simulation's own day. No two versions begin on one day, so it may be a little before. */
function freeDate(versions: readonly Dated[], latest: string): string {
  const taken = new Set(versions.map(({ validAfter }) => validAfter));
  let date = latest;
  while (taken.has(date)) date = dayBefore(date);
  return date;
}

/** Makes a simulation-only version of a table or a logic. */
export function CopyObjectDialog<Version extends Dated>(
  props: CopyObjectDialogProps<Version>,
): ReactElement {
  const { simulation, noun, all, copy, onClose } = props;
  const { simulationSet } = simulation;
  const date = simulation.targetDate ?? today();
  const [typedId, setTypedId] = useState<string | null>(null);

  const isSimulated = (version: Dated): boolean =>
    isInSet(version, simulationSet) && hasBegun(version, date);
  const sources = all.filter((version) => {
    const versions = versionsOf(version, all);
    return version === inForce(versions, date) && !versions.some(isSimulated);
  });
  const source = sources.find((each) => each.typedId === typedId);

  async function copyChosen(): Promise<void> {
    if (!source) return;
    const validAfter = freeDate(versionsOf(source, all), date);
    await copy(source, { status: SIMULATION_ONLY, simulationSet, validAfter });
  }

  return (
    <ActionDialog
      title={`Change a ${noun} in this simulation`}
      actionLabel="Copy and edit"
      action={copyChosen}
      isReady={source !== undefined}
      onClose={onClose}
    >
      <Select
        label={noun === 'table' ? 'Table' : 'Logic'}
        placeholder="Search"
        searchable
        data-autofocus
        nothingFoundMessage="No match"
        data={sources
          .map((each) => ({ value: each.typedId, label: titleOf(each) }))
          .sort((left, right) => left.label.localeCompare(right.label))}
        value={typedId}
        onChange={setTypedId}
      />
      <Text size="sm" c="dimmed">
        You get a simulation-only copy to edit. The real {noun}, and every real price, stay as they
        are.
      </Text>
    </ActionDialog>
  );
}
