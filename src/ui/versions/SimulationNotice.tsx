import { Alert, Anchor } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { FlaskConical } from 'lucide-react';
import { Fragment, type ReactElement } from 'react';
import { idOf } from '../../client/index.ts';
import { useClient, usePermission } from '../session.ts';
import { simulationsQuery } from './queries.ts';
import { isInSet, SIMULATION_ONLY, type Dated } from './versions.ts';

const LINKS_SHOWN = 3;

/** On a simulation-only version: that no real price follows it, and the way to its simulations. */
export function SimulationNotice({ version }: { version: Dated }): ReactElement | null {
  const isSimulated = version.status === SIMULATION_ONLY;
  const { data: simulations = [] } = useQuery({
    ...simulationsQuery(useClient()),
    enabled: usePermission('simulations.view') && isSimulated,
  });
  if (!isSimulated) return null;

  const own = simulations.filter(({ simulationSet }) => isInSet(version, simulationSet));
  const set = version.simulationSet ? `of the set “${version.simulationSet}”` : 'without a set';
  return (
    <Alert icon={<FlaskConical size={18} />} p="xs" flex="none" role="note">
      Only simulations {set} use this version. {own.length > 0 && 'To see a change, recalculate '}
      {own.slice(0, LINKS_SHOWN).map((simulation, index) => (
        <Fragment key={simulation.typedId}>
          {index > 0 && ' or '}
          <Anchor
            inherit
            underline="always"
            renderRoot={(props) => (
              <Link
                to="/simulations/$listId"
                params={{ listId: String(idOf(simulation)) }}
                {...props}
              />
            )}
          >
            {simulation.label}
          </Anchor>
        </Fragment>
      ))}
      {own.length > 0 && '.'}
    </Alert>
  );
}
