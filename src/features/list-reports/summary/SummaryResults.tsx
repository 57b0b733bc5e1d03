import { Group, SegmentedControl, Select, Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Sigma } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { AlertNotes } from '../../../ui/AlertNotes.tsx';
import { LazyChart } from '../../../ui/charts/LazyChart.tsx';
import { groupedBy } from '../../../ui/grouped-by.ts';
import { Card } from '../../../ui/layout/Card.tsx';
import { Loaded, Message } from '../../../ui/layout/states.tsx';
import { MatrixResult } from '../../../ui/results/matrix/MatrixResult.tsx';
import { useClient } from '../../../ui/session.ts';
import type { ReportProps } from '../report-view.ts';
import { inSentence } from './columns.ts';
import type { Figure } from './figures.ts';
import { CHARTED_GROUPS, rankedGroups, summaryChart } from './summary-chart.ts';
import { groupsMatrix, totalsMatrix } from './summary-matrix.ts';
import { summaryQuery, type Series, type SummaryPlan } from './summary-query.ts';

interface ResultsProps extends Omit<ReportProps, 'lists'> {
  plan: SummaryPlan;
}

const CHART_HEIGHT = 280;

const MIXED_CURRENCIES = {
  message:
    'This server adds amounts up whatever their currency. Group by currency to keep them apart.',
  isSevere: true,
};

function itemCountOf(series: readonly Series[]): number {
  return series.reduce((count, { total }) => count + Number(total.count ?? 0), 0);
}

/** One currency at a time, since bars in two would invite a comparison that means nothing. */
function ChartCard(props: ResultsProps & { series: Series[]; figure: Figure }): ReactElement {
  const { plan, series, figure, view, onViewChange } = props;
  const currencies = useMemo(() => {
    const found = groupedBy(series, ({ currency }) => currency);
    return found.sort(([, one], [, other]) => itemCountOf(other) - itemCountOf(one));
  }, [series]);
  const [currency = '', shown = series] =
    currencies.find(([name]) => name === view.currency) ?? currencies[0] ?? [];
  const options = useMemo(() => summaryChart(figure, shown), [figure, shown]);
  const isCut = rankedGroups(figure, shown).length > CHARTED_GROUPS;
  const figures = new Map(plan.figures.map(({ keys, title }) => [keys.value, title]));

  const choices = (
    <Group gap="xs" justify="flex-end">
      {figures.size > 1 && (
        <Select
          aria-label="Figure in the chart"
          size="xs"
          w={260}
          styles={{ input: { textOverflow: 'ellipsis' } }}
          data={[...figures].map(([value, label]) => ({ value, label }))}
          value={figure.keys.value}
          onChange={(chart) => onViewChange({ chart: chart ?? undefined })}
        />
      )}
      {currencies.length > 1 && (
        <SegmentedControl
          aria-label="Currency in the chart"
          size="xs"
          data={currencies.map(([value]) => ({ value, label: value || 'No currency' }))}
          value={currency}
          onChange={(chosen) => onViewChange({ currency: chosen })}
        />
      )}
    </Group>
  );
  const facts = [
    currency && `Items in ${currency}`,
    isCut && `The ${CHARTED_GROUPS} highest groups`,
  ];
  return (
    <Card title={figure.title} description={facts.filter(Boolean).join(' · ')} aside={choices}>
      <LazyChart options={options} label={figure.title} height={CHART_HEIGHT} />
    </Card>
  );
}

function Results(props: ResultsProps & { series: Series[] }): ReactElement {
  const { plan, series, view } = props;
  const { figures, productGroup, itemGroup } = plan;
  const grouping = [productGroup?.label, itemGroup?.label].filter(Boolean).join(' / ');
  const totals = useMemo(() => totalsMatrix(figures, series), [figures, series]);
  const groups = useMemo(
    () => groupsMatrix(grouping, figures, series),
    [grouping, figures, series],
  );
  const figure = figures.find(({ keys }) => keys.value === view.chart) ?? figures[0];
  const currencies = new Set(series.map(({ currency }) => currency));

  return (
    <Stack gap={14}>
      {currencies.has(null) && <AlertNotes notes={[MIXED_CURRENCIES]} />}
      {figure && <ChartCard {...props} figure={figure} />}
      <Card
        title="Totals"
        description={currencies.size > 1 ? 'Each currency is added up by itself.' : null}
      >
        <MatrixResult matrix={totals} label="Totals" />
      </Card>
      {grouping && (
        <Card title={`By ${inSentence(grouping)}`}>
          <MatrixResult matrix={groups} label="Group totals" />
        </Card>
      )}
    </Stack>
  );
}

export function SummaryResults(props: ResultsProps): ReactElement {
  const query = useQuery(summaryQuery(useClient(), props.plan));
  return (
    <Loaded query={query}>
      {(series) =>
        series.length > 0 ? (
          <Results {...props} series={series} />
        ) : (
          <Message icon={Sigma} title="There are no items to add up" />
        )
      }
    </Loaded>
  );
}
