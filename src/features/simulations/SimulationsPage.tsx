import { Button, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { FlaskConical, Plus, SearchX } from 'lucide-react';
import type { ReactElement } from 'react';
import { idOf, SIMULATIONS, type Simulation } from '../../client/index.ts';
import { formatAge, formatCount } from '../../ui/format.ts';
import { calculationStatus } from '../../ui/jobs/status.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { LinkRow } from '../../ui/layout/LinkRow.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { SearchBox } from '../../ui/layout/SearchBox.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useKnownLists } from '../../ui/lists/reports/known-lists.ts';
import { ReportsMenu } from '../../ui/lists/reports/ReportsMenu.tsx';
import { isFoundBy } from '../../ui/lists/search.ts';
import { useClient, usePermission } from '../../ui/session.ts';
import { StatusBadge, type Status } from '../../ui/StatusBadge.tsx';
import { simulationsQuery } from '../../ui/versions/queries.ts';
import { BASE_KINDS, baseOf } from './bases.ts';
import { NewSimulationDialog } from './NewSimulationDialog.tsx';

interface SimulationsView {
  q?: string;
  /** Opens the dialog for a new simulation. It may be the typed id of the base. */
  new?: string;
}

interface SimulationsPageProps {
  view: SimulationsView;
  onViewChange: (change: SimulationsView) => void;
}

function statusOf(simulation: Simulation): Status {
  const settled: Status =
    simulation.status === 'READY'
      ? { label: 'Calculated', tone: 'good' }
      : { label: 'Not calculated', tone: 'neutral' };
  return calculationStatus(simulation) ?? settled;
}

function Rows({ simulations }: { simulations: Simulation[] }): ReactElement {
  const { data: bases = [] } = useKnownLists(BASE_KINDS);
  if (simulations.length === 0) return <Message icon={SearchX} title="No simulation matches" />;
  return (
    <Card title={formatCount(simulations.length, 'simulation')}>
      {simulations.map((simulation) => {
        const { typedId, label, numberOfItems, calculationDate } = simulation;
        const base = bases.find((list) => list.typedId === baseOf(simulation));
        const facts = [
          base && `Based on ${base.title}`,
          formatCount(numberOfItems, 'item'),
          calculationDate && `calculated ${formatAge(calculationDate)}`,
        ];
        return (
          <LinkRow
            key={typedId}
            to="/simulations/$listId"
            params={{ listId: String(idOf(simulation)) }}
          >
            <div>
              <Text size="sm" fw={600} truncate>
                {label}
              </Text>
              <Text size="xs" c="dimmed">
                {facts.filter(Boolean).join(' · ')}
              </Text>
            </div>
            <StatusBadge {...statusOf(simulation)} />
          </LinkRow>
        );
      })}
    </Card>
  );
}

export function SimulationsPage({ view, onViewChange }: SimulationsPageProps): ReactElement {
  const query = useQuery(simulationsQuery(useClient()));
  const canEdit = usePermission('simulations.edit');
  const actions = (
    <>
      <SearchBox label="Find a simulation" value={view.q} onChange={(q) => onViewChange({ q })} />
      <ReportsMenu type={SIMULATIONS} />
      {canEdit && (
        <Button leftSection={<Plus size={15} />} onClick={() => onViewChange({ new: 'blank' })}>
          New simulation
        </Button>
      )}
    </>
  );

  return (
    <Page
      title="Simulations"
      description="Try a change to a table or a logic on a list, without touching a real price."
      actions={actions}
    >
      <Loaded query={query}>
        {(all) =>
          all.length > 0 ? (
            <Rows simulations={all.filter((simulation) => isFoundBy(view.q, simulation))} />
          ) : (
            <Message icon={FlaskConical} title="No simulations yet">
              A simulation prices a price list or a price grid again, and shows what would change.
            </Message>
          )
        }
      </Loaded>
      {canEdit && view.new && (
        <NewSimulationDialog
          baseTypedId={view.new}
          onCancel={() => onViewChange({ new: undefined })}
        />
      )}
    </Page>
  );
}
