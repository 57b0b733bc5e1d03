import { Button, Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { ChartColumn } from 'lucide-react';
import type { ReactElement } from 'react';
import { commandsOf, UnknownCommandError } from '../../client/index.ts';
import { AlertNotes } from '../AlertNotes.tsx';
import { LazyChart } from '../charts/LazyChart.tsx';
import { useClient } from '../session.ts';
import type { ListViewProps, OpenList } from './open-list.ts';
import { keyOfList } from './queries.ts';
import classes from './lists.module.css';

const CHART_HEIGHT = 200;

/** The figures and the chart that logics give a list as a whole. */
export function HeaderOutputs(props: ListViewProps & { list: OpenList }): ReactElement | null {
  const { list, view, onViewChange } = props;
  const client = useClient();
  const { data, error } = useQuery({
    queryKey: [keyOfList(list), 'outputs'],
    queryFn: ({ signal }) =>
      client.call(commandsOf(list.type).headerOutputs, { params: { listId: list.id }, signal }),
  });
  if (error && !(error instanceof UnknownCommandError)) {
    const message = `The figures of this ${list.type.noun} are not available. ${error.message}`;
    return (
      <div>
        <AlertNotes notes={[{ message, isSevere: false }]} />
      </div>
    );
  }
  if (!data || (data.outputs.length === 0 && !data.chart)) return null;

  return (
    <section className={classes.outputs} aria-label="Key figures">
      <Group justify="space-between" wrap="nowrap">
        <dl>
          {data.outputs.map(({ name, label, value, message }) => (
            <div key={name}>
              <dt>{label ?? name}</dt>
              <dd>
                {value} {message && <small>{message}</small>}
              </dd>
            </div>
          ))}
        </dl>
        {data.chart && (
          <Button
            variant="default"
            flex="none"
            leftSection={<ChartColumn size={15} />}
            aria-expanded={Boolean(view.chart)}
            onClick={() => onViewChange({ chart: view.chart ? undefined : 'shown' })}
          >
            {view.chart ? 'Hide chart' : 'Show chart'}
          </Button>
        )}
      </Group>
      {data.chart && view.chart && (
        <LazyChart options={data.chart} label={list.header.label} height={CHART_HEIGHT} />
      )}
    </section>
  );
}
