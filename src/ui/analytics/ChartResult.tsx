import { ActionIcon, Tooltip } from '@mantine/core';
import { Compass } from 'lucide-react';
import type { ReactElement } from 'react';
import type { ChartData } from '../../protocol/analytics/chart/data.ts';
import { PathLink } from '../html/AppLink.tsx';
import { CardTool } from '../layout/Card.tsx';
import { usePermission } from '../session.ts';
import { DatamartChart } from './DatamartChart.tsx';
import { pathOfExploration } from './exploration.ts';

/** A chart that a logic built. Anybody sees its figures, and an analyst can follow them further. */
export function ChartResult({ data, label }: { data: ChartData; label: string }): ReactElement {
  const { description } = data;
  const mayAnalyse = usePermission('analytics.view');
  const exploration = { description, trail: [] };
  const canDrill = mayAnalyse && !description.look.disablesDrilling;
  return (
    <>
      {mayAnalyse && (
        <CardTool>
          <Tooltip label="Open in explorer" openDelay={400}>
            <ActionIcon
              component={PathLink}
              href={pathOfExploration(exploration)}
              variant="subtle"
              color="gray"
              size={26}
              aria-label={`Open ${label} in explorer`}
            >
              <Compass size={16} />
            </ActionIcon>
          </Tooltip>
        </CardTool>
      )}
      <DatamartChart {...{ data, label }} exploration={canDrill ? exploration : null} />
    </>
  );
}
