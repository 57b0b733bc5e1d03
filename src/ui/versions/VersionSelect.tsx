import { Select } from '@mantine/core';
import type { ReactElement } from 'react';
import { idOf } from '../../client/index.ts';
import { SIMULATION_ONLY, validityOf, type Dated } from './versions.ts';

interface VersionSelectProps {
  shown: Dated;
  versions: readonly Dated[];
  onShow: (id: number) => void;
}

export function VersionSelect({
  shown,
  versions,
  onShow,
}: VersionSelectProps): ReactElement | null {
  if (versions.length < 2) return null;
  return (
    <Select
      aria-label="Version"
      data={versions.map((version) => ({
        value: String(idOf(version)),
        label:
          version.status === SIMULATION_ONLY
            ? `Simulation: ${version.simulationSet ?? validityOf(version)}`
            : validityOf(version),
      }))}
      value={String(idOf(shown))}
      onChange={(id) => onShow(Number(id))}
    />
  );
}
