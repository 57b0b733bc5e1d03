import { Box } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { ChartColumn } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { commands, UnknownCommandError, type Simulation } from '../../client/index.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';
import type { Distribution } from '../../protocol/shapes/price-list.ts';
import { resultSchema } from '../../protocol/shapes/results.ts';
import { LazyChart } from '../../ui/charts/LazyChart.tsx';
import { formatChange, formatCount } from '../../ui/format.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { Loaded, Loading, Message } from '../../ui/layout/states.tsx';
import type { OpenList } from '../../ui/lists/open-list.ts';
import { keyOfList } from '../../ui/lists/queries.ts';
import { Figures } from '../../ui/results/Figures.tsx';
import { useClient } from '../../ui/session.ts';
import { distributionChart } from './distribution-chart.ts';

const TITLE = 'Price changes';
const CHART_HEIGHT = 320;

function Changes({ distribution }: { distribution: Distribution }): ReactElement {
  const { averageChangePct, raisedCount, loweredCount, unchangedCount, uncomparedCount } =
    distribution;
  const options = useMemo(() => distributionChart(distribution), [distribution]);
  const figures = [
    ['Average change', formatChange(averageChangePct) || null],
    ['Go up', formatCount(raisedCount)],
    ['Go down', formatCount(loweredCount)],
    ['Stay the same', formatCount(unchangedCount)],
    ...(uncomparedCount > 0 ? [['Cannot be compared', formatCount(uncomparedCount)]] : []),
  ].map(([resultName, result]) => resultSchema.parse({ resultName, result }));
  return (
    <>
      <Box px="md" pb="md">
        <Figures results={figures} variant="compact" />
      </Box>
      {raisedCount + loweredCount > 0 ? (
        <LazyChart options={options} label={TITLE} height={CHART_HEIGHT} />
      ) : (
        <Message icon={ChartColumn} title="No price differs from the base" />
      )}
    </>
  );
}

/** Half a calculation would mislead, so it shows only a whole one. */
export function DistributionCard({ list }: { list: OpenList<Simulation> }): ReactElement | null {
  const { header } = list;
  const client = useClient();
  const isReady = header.status === 'READY';
  const query = useQuery({
    queryKey: [keyOfList(list), 'distribution', header.calculationDate],
    queryFn: ({ signal }) =>
      client.call(commands.simulations.distribution, { params: { listId: list.id }, signal }),
    enabled: isReady,
  });
  if (query.error instanceof UnknownCommandError) return null;

  const notReady = isCalculating(header) ? (
    <Loading />
  ) : (
    <Message icon={ChartColumn} title="Calculate the simulation to see what changes" />
  );
  return (
    <Card title={TITLE} description="How many items change by how much, against the base.">
      {isReady ? (
        <Loaded query={query}>{(distribution) => <Changes distribution={distribution} />}</Loaded>
      ) : (
        notReady
      )}
    </Card>
  );
}
