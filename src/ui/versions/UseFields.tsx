import { Autocomplete, Select } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { useClient, usePermission } from '../session.ts';
import { simulationsQuery } from './queries.ts';
import { SIMULATION_ONLY, type Dated } from './versions.ts';

/** What a version is used for. */
export type Use = { status: string; simulationSet: string | null };

export function intendedUse({ status, simulationSet = null }: Dated): Use {
  return { status: status ?? 'ACTIVE', simulationSet };
}

const STATUSES = [
  { value: 'ACTIVE', label: 'Active' },
  { value: 'INACTIVE', label: 'Inactive' },
  { value: SIMULATION_ONLY, label: 'Simulation only' },
];

interface SetInputProps {
  description: string;
  value: string | null;
  onChange: (simulationSet: string | null) => void;
}

/** It suggests the sets that simulations have. */
export function SimulationSetInput({ description, value, onChange }: SetInputProps): ReactElement {
  const { data: simulations = [] } = useQuery({
    ...simulationsQuery(useClient()),
    enabled: usePermission('simulations.view'),
  });
  return (
    <Autocomplete
      label="Simulation set"
      description={description}
      data={[...new Set(simulations.flatMap(({ simulationSet }) => simulationSet ?? []))]}
      value={value ?? ''}
      onChange={(text) => onChange(text || null)}
    />
  );
}

interface UseFieldsProps {
  use: Use;
  onChange: (use: Use) => void;
  /** False for what no simulation runs, such as a workflow logic. */
  canBeSimulated?: boolean;
}

export function UseFields({ use, onChange, canBeSimulated = true }: UseFieldsProps): ReactElement {
  const isSimulated = use.status === SIMULATION_ONLY;
  return (
    <>
      <Select
        label="Status"
        data={STATUSES.filter(
          ({ value }) => value !== SIMULATION_ONLY || canBeSimulated || isSimulated,
        )}
        value={use.status}
        onChange={(status) => status && onChange({ status, simulationSet: null })}
      />
      {isSimulated && (
        <SimulationSetInput
          description="Simulations of the same set use it in place of the active version."
          value={use.simulationSet}
          onChange={(simulationSet) => onChange({ ...use, simulationSet })}
        />
      )}
    </>
  );
}
