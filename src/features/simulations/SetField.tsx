import type { ReactElement } from 'react';
import type { SetupProps } from '../../ui/lists/setup/LogicFields.tsx';
import { SimulationSetInput } from '../../ui/versions/UseFields.tsx';

export function SetField({ setup }: SetupProps): ReactElement {
  return (
    <SimulationSetInput
      description="Simulations of one set share their simulation-only tables and logics."
      value={setup.settings.simulationSet}
      onChange={(simulationSet) => setup.change({ simulationSet })}
    />
  );
}
