import { Box, Skeleton, VisuallyHidden } from '@mantine/core';
import { CircleOff } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { Result } from '../../../client/index.ts';
import { AlertNotes, notesOf } from '../../../ui/AlertNotes.tsx';
import { Card } from '../../../ui/layout/Card.tsx';
import { Failed, Message } from '../../../ui/layout/states.tsx';
import { DEFAULT_SIZES } from '../arranging/layout.ts';
import type { Dressing } from './dressing.ts';
import type { LivePortlet } from './use-portlets.ts';
import classes from './portlets.module.css';

interface PortletCardProps {
  portlet: LivePortlet;
  dressing: Dressing | undefined;
  draw: (result: Result, portlet: LivePortlet) => ReactNode;
}

function Content({ portlet, draw }: Omit<PortletCardProps, 'dressing'>): ReactNode {
  const { result, error, retry } = portlet;
  if (error) return <Failed error={error} onRetry={retry} />;
  if (result === null) return <Message icon={CircleOff} title="Nothing to show" />;
  if (!result) {
    return (
      <Skeleton className={classes.skeleton}>
        <VisuallyHidden>Loading</VisuallyHidden>
      </Skeleton>
    );
  }
  const notes = notesOf(result);
  return (
    <>
      {notes.length > 0 && (
        <Box px="md" mb="xs">
          <AlertNotes notes={notes} />
        </Box>
      )}
      {draw(result, portlet)}
    </>
  );
}

/** Its size comes from the layout and not from its content, so nothing moves when that arrives. */
export function PortletCard({ portlet, dressing, draw }: PortletCardProps): ReactElement {
  const { name, title, description, kind, placement, isOutdated } = portlet;
  const { width = DEFAULT_SIZES[kind].width, height = DEFAULT_SIZES[kind].height } = placement;
  return (
    <Box
      className={classes.portlet}
      mod={{
        kind,
        'own-width': placement.width !== undefined,
        'own-height': placement.height !== undefined,
        maximised: dressing?.maximisedName === name,
      }}
      style={{ '--columns': width, '--height': `${height}px` }}
      aria-busy={isOutdated}
      {...dressing?.attributesOf?.(name)}
    >
      <Card title={title} description={description} aside={dressing?.controlsOf(portlet)}>
        <div className={classes.body}>
          <Content portlet={portlet} draw={draw} />
        </div>
      </Card>
    </Box>
  );
}
