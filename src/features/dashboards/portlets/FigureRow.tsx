import { Anchor, Group, Skeleton, Text, VisuallyHidden } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { NoteIcon } from '../../../ui/AlertNotes.tsx';
import { FigureList, FigureValue, isProse } from '../../../ui/results/Figures.tsx';
import type { ResultHandlers } from '../../../ui/results/result-props.ts';
import type { Dressing } from './dressing.ts';
import type { LivePortlet } from './use-portlets.ts';
import classes from './portlets.module.css';

type Overriding = Pick<ResultHandlers, 'onOverride'>;

function Content({ portlet, onOverride }: { portlet: LivePortlet } & Overriding): ReactNode {
  const { result, error, title, retry } = portlet;
  if (error) {
    return (
      <div role="alert">
        <Group gap={6} mt={4}>
          <NoteIcon isSevere label="Failed" />
          <Anchor component="button" size="sm" aria-label={`Try again: ${title}`} onClick={retry}>
            Try again
          </Anchor>
        </Group>
        <Text size="xs" c="dimmed" lineClamp={6} title={error.message}>
          {error.message}
        </Text>
      </div>
    );
  }
  if (result) return <FigureValue result={result} onOverride={onOverride} />;
  if (result === null) return <Text c="dimmed">Nothing to show</Text>;
  return (
    <Skeleton height={22} width="70%" mt={9}>
      <VisuallyHidden>Loading</VisuallyHidden>
    </Skeleton>
  );
}

interface FigureRowProps extends Overriding {
  portlets: readonly LivePortlet[];
  dressing: Dressing | undefined;
}

/** Key figures side by side. Each loads and fails by itself. */
export function FigureRow({ portlets, dressing, onOverride }: FigureRowProps): ReactElement {
  return (
    <div className={classes.figures}>
      <FigureList results={portlets.flatMap(({ result }) => result ?? [])} variant="tiles">
        {portlets.map((portlet) => (
          <div
            key={portlet.name}
            data-prose={(portlet.result && isProse(portlet.result)) || undefined}
            aria-busy={portlet.isOutdated}
            {...dressing?.attributesOf?.(portlet.name)}
          >
            <dt title={portlet.description ?? undefined}>{portlet.title}</dt>
            <dd>
              <Content portlet={portlet} onOverride={onOverride} />
              {dressing?.controlsOf(portlet)}
            </dd>
          </div>
        ))}
      </FigureList>
    </div>
  );
}
