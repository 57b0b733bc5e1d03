import { Menu, Portal, ScrollArea, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Rows3 } from 'lucide-react';
import type { ReactElement } from 'react';
import { allOf } from '../../client/index.ts';
import type { ChartData } from '../../protocol/analytics/chart/data.ts';
import type { Part } from '../../protocol/analytics/chart/drilling.ts';
import { fieldNamed } from '../../protocol/analytics/chart/fields.ts';
import { measuresOf } from '../../protocol/analytics/chart/kinds.ts';
import { isMeasure, titleOfField } from '../../protocol/analytics/collections.ts';
import { PathLink } from '../html/AppLink.tsx';
import { Refused } from '../layout/states.tsx';
import { useClient } from '../session.ts';
import { dimensionsIn, isPinned } from './dimensions.ts';
import { brokenDown, conditionsIn, pathOfExploration, type Exploration } from './exploration.ts';
import { collectionQuery } from './queries.ts';
import { pathOfRows } from './rows-path.ts';

export interface Picked {
  part: Part;
  /** In the window. */
  at: { x: number; y: number };
}

interface DrillMenuProps extends Picked {
  data: ChartData;
  exploration: Exploration;
  onClose: () => void;
}

/** Where a part of a chart leads: to its rows, or to the explorer with that part broken down. */
export function DrillMenu({ part, at, data, exploration, onClose }: DrillMenuProps): ReactElement {
  const { datamart } = data.description;
  const collection = useQuery(collectionQuery(useClient(), datamart));
  const fields = collection.data?.fields ?? [];
  const conditions = [...conditionsIn(exploration), ...part.conditions];
  const hasFigure = part.measures.length > 0;
  const dimensions = dimensionsIn(fields).filter(
    ({ name }) => hasFigure && !isPinned(name, conditions),
  );
  const measured = fieldNamed(fields, part.measures[0]?.field ?? null);
  const rowsPath = pathOfRows({
    datamart,
    filter: allOf(...conditions),
    currency: data.currency,
    sort: measured && isMeasure(measured) && !measured.aggregation ? `-${measured.name}` : null,
    measures: hasFigure ? part.measures : measuresOf(data.description),
  });

  return (
    <Portal>
      <Menu
        opened
        position="right-start"
        width={250}
        returnFocus={false}
        withInitialFocusPlaceholder={false}
        onClose={onClose}
      >
        <Menu.Target>
          <span aria-hidden style={{ position: 'fixed', left: at.x, top: at.y }} />
        </Menu.Target>
        <Menu.Dropdown aria-label={part.title} aria-labelledby={undefined}>
          <Text size="sm" fw={600} px="sm" py={6} lineClamp={2} aria-hidden>
            {part.title}
          </Text>
          <Menu.Item component={PathLink} href={rowsPath} leftSection={<Rows3 size={15} />}>
            Show the rows
          </Menu.Item>
          {dimensions.length > 0 && (
            <>
              <Menu.Divider />
              <Menu.Label aria-hidden>Break down by</Menu.Label>
              <ScrollArea.Autosize mah="min(420px, 55dvh)" type="auto">
                {dimensions.map((field) => (
                  <Menu.Item
                    key={field.name}
                    component={PathLink}
                    href={pathOfExploration(brokenDown(exploration, part, field.name, fields))}
                    aria-label={`Break down by ${titleOfField(field)}`}
                  >
                    {titleOfField(field)}
                  </Menu.Item>
                ))}
              </ScrollArea.Autosize>
            </>
          )}
          <Refused error={collection.error} />
        </Menu.Dropdown>
      </Menu>
    </Portal>
  );
}
