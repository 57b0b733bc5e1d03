import { Button, Loader } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Rows3 } from 'lucide-react';
import { useEffect, useRef, type ReactElement } from 'react';
import type { Collection } from '../../client/index.ts';
import { measuresOf, needOf } from '../../protocol/analytics/chart/kinds.ts';
import { DatamartChart } from '../../ui/analytics/DatamartChart.tsx';
import { chartOf, type Exploration } from '../../ui/analytics/exploration.ts';
import { chartQuery } from '../../ui/analytics/queries.ts';
import { pathOfRows } from '../../ui/analytics/rows-path.ts';
import { PathLink } from '../../ui/html/AppLink.tsx';
import { Card } from '../../ui/layout/Card.tsx';
import { Loading, Message } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { Refusal } from './Refusal.tsx';
import { KIND_ICONS } from './settings/Kinds.tsx';
import { titleOfChart } from './title.ts';
import { Trail } from './Trail.tsx';
import classes from './explorer.module.css';

interface ChartPaneProps {
  collection: Collection;
  exploration: Exploration;
  onChange: (exploration: Exploration) => void;
}

function hintFor({ needsRefresh }: Collection, isTable: boolean): string {
  if (needsRefresh) return 'Its sources have changed since this datamart was last refreshed.';
  return `Click ${isTable ? 'a row' : 'the chart'} to break it down or see its rows.`;
}

export function ChartPane({ collection, exploration, onChange }: ChartPaneProps): ReactElement {
  const { description, trail } = exploration;
  const { fields } = collection;
  const chart = chartOf(exploration);
  const need = needOf(chart, fields);
  const query = useQuery({
    ...chartQuery(useClient(), chart, collection),
    enabled: need === null,
    placeholderData: keepPreviousData,
  });
  const { data, error, isPlaceholderData: isOutdated } = query;

  // Drilling takes away the menu or the link that had the focus.
  const pane = useRef<HTMLDivElement>(null);
  const depth = useRef(trail.length);
  useEffect(() => {
    if (depth.current !== trail.length) pane.current?.focus({ preventScroll: true });
    depth.current = trail.length;
  }, [trail.length]);

  function content(): ReactElement {
    if (need) {
      return (
        <Message icon={KIND_ICONS[chart.kind]} title="Nothing to draw yet">
          {need}
        </Message>
      );
    }
    if (error) {
      return (
        <Refusal
          {...{ error, collection }}
          currency={description.currency}
          onOwnCurrency={() => onChange({ description: { ...description, currency: null }, trail })}
          onRetry={() => void query.refetch()}
        />
      );
    }
    if (!data) return <Loading />;
    return (
      <div className={classes.drawing} inert={isOutdated}>
        <DatamartChart
          data={data}
          label={titleOfChart(data.description, data.fields)}
          exploration={exploration}
        />
      </div>
    );
  }

  const rowsPath = pathOfRows({ ...chart, sort: null, measures: need ? [] : measuresOf(chart) });
  const aside = (
    <>
      {query.isFetching && data && <Loader size={16} aria-hidden />}
      <Button
        component={PathLink}
        href={rowsPath}
        variant="subtle"
        size="compact-sm"
        flex="none"
        leftSection={<Rows3 size={15} />}
      >
        All rows
      </Button>
    </>
  );
  return (
    <div ref={pane} className={classes.pane} tabIndex={-1} aria-busy={query.isFetching}>
      <Card
        title={titleOfChart(chart, fields)}
        description={need || error ? null : hintFor(collection, chart.kind === 'table')}
        aside={aside}
      >
        {trail.length > 0 && <Trail exploration={exploration} />}
        {content()}
      </Card>
    </div>
  );
}
