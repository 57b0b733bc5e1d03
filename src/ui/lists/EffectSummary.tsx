import { Stack, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import {
  commandsOf,
  stringifyJson,
  UnknownCommandError,
  type Criteria,
  type Effect,
} from '../../client/index.ts';
import type { MassEditRecord } from '../../protocol/shapes/requests.ts';
import { AlertNotes, notesOf } from '../AlertNotes.tsx';
import { formatChange, formatCount, formatValue } from '../format.ts';
import { Loaded } from '../layout/states.tsx';
import { useClient } from '../session.ts';
import type { ListRef } from './queries.ts';
import classes from './lists.module.css';

const TYPING_PAUSE_MS = 350;
const ALERTS_SHOWN = 3;

interface EffectSummaryProps {
  list: ListRef;
  /** Null means all items. */
  criteria: Criteria | null;
  /** Without an edit, the effect is that of approving the items as they are. */
  edit?: MassEditRecord;
}

function marginOf({ marginBefore, marginAfter }: Effect): string | null {
  const margins = [marginBefore, marginAfter].filter((margin) => margin !== null);
  return margins.map((each) => formatValue(each, { formatType: 'PERCENT' })).join(' → ') || null;
}

function EffectFigures({ effect }: { effect: Effect }): ReactElement {
  const { itemCount, examinedCount, changedCount, alertCount, criticalCount } = effect;
  const critical = criticalCount > 0 ? ` (${formatCount(criticalCount)} critical)` : '';
  const examined = changedCount < examinedCount ? ` of ${formatCount(examinedCount)}` : '';
  const figures = [
    ['Prices that change', `${formatCount(changedCount)}${examined}`],
    ['Average change', formatChange(effect.averageChangePct)],
    ['Average margin', marginOf(effect)],
    ['With an alert', `${formatCount(alertCount)}${critical}`],
  ].filter(([, value]) => value);
  const notes = effect.alerts
    .slice(0, ALERTS_SHOWN)
    .flatMap((alert) =>
      notesOf({ ...alert, alertMessage: `${alert.item}: ${alert.alertMessage}` }),
    );

  return (
    <Stack gap={4}>
      <dl>
        {figures.map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <div>
        <AlertNotes notes={notes} />
      </div>
      {alertCount > notes.length && (
        <Text size="xs" c="dimmed">
          And {formatCount(alertCount - notes.length)} more with an alert.
        </Text>
      )}
      {examinedCount < itemCount && (
        <Text size="xs" c="dimmed">
          Worked out from the first {formatCount(examinedCount)} of {formatCount(itemCount, 'item')}
          .
        </Text>
      )}
    </Stack>
  );
}

/** What a mass edit or an approval would do. On a server that cannot tell, it shows nothing. */
export function EffectSummary({ list, criteria, edit }: EffectSummaryProps): ReactElement | null {
  const client = useClient();
  const data = { ...edit, filterCriteria: criteria };
  // The logics really run, so they wait for a pause in the typing.
  const asked = stringifyJson(data);
  const [settled] = useDebouncedValue(asked, TYPING_PAUSE_MS);
  const query = useQuery({
    queryKey: ['effect', list.type.code, list.id, asked],
    queryFn: ({ signal }) =>
      client.call(commandsOf(list.type).effect, {
        params: { listId: list.id },
        body: { data },
        signal,
      }),
    enabled: asked === settled,
    staleTime: 'static',
    gcTime: 0,
  });
  if (query.error instanceof UnknownCommandError) return null;

  return (
    <section className={classes.outputs} aria-label="Effect">
      <Loaded query={query}>{(effect) => <EffectFigures effect={effect} />}</Loaded>
    </section>
  );
}
