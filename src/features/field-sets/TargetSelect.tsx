import { Select } from '@mantine/core';
import type { ReactElement } from 'react';
import { groupedBy } from '../../ui/grouped-by.ts';
import { keyOfTarget, useMayWrite, useTargets, type Place } from './use-targets.ts';

interface TargetSelectProps {
  place: Place | null;
  description?: string;
  onChange: (place: Place) => void;
}

export function TargetSelect({ place, description, onChange }: TargetSelectProps): ReactElement {
  const { targets: visible, isLoading, error } = useTargets();
  const mayWrite = useMayWrite();
  const targets = visible.filter((target) => mayWrite(target.place));
  const key = place && keyOfTarget(place);
  const isKnown = targets.some((target) => target.key === key);
  const isGone = Boolean(place?.sourceTypeCode) && !isKnown && !isLoading;
  const data = groupedBy(targets, ({ group }) => group).map(([group, members]) => ({
    group,
    items: members.map(({ key: value, label }) => ({ value, label })),
  }));

  function choose(chosen: string | null): void {
    const target = targets.find((each) => each.key === chosen);
    if (target && chosen !== key) onChange(target.place);
  }

  return (
    <Select
      label="Writes to"
      required
      placeholder="Choose a table"
      description={description}
      error={error?.message ?? (isGone && 'Its table is gone, or cannot be written to.')}
      data={data}
      value={isKnown ? key : null}
      onChange={choose}
    />
  );
}
