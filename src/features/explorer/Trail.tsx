import { Anchor, Breadcrumbs, Text } from '@mantine/core';
import { ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { backTo, pathOfExploration, type Exploration } from '../../ui/analytics/exploration.ts';
import { PathLink } from '../../ui/html/AppLink.tsx';

/** What was drilled into, each step a way back. */
export function Trail({ exploration }: { exploration: Exploration }): ReactElement {
  const titles = ['All', ...exploration.trail.map(({ title }) => title)];
  return (
    <nav aria-label="Drilled into">
      <Breadcrumbs
        px="md"
        pb="xs"
        separatorMargin={4}
        separator={<ChevronRight size={14} aria-hidden />}
        style={{ flexWrap: 'wrap', rowGap: 4 }}
      >
        {titles.map((title, depth) =>
          depth === titles.length - 1 ? (
            <Text key={depth} size="sm" fw={600} aria-current="location">
              {title}
            </Text>
          ) : (
            <Anchor
              key={depth}
              component={PathLink}
              href={pathOfExploration(backTo(exploration, depth))}
              size="sm"
            >
              {title}
            </Anchor>
          ),
        )}
      </Breadcrumbs>
    </nav>
  );
}
