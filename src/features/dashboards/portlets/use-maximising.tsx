import { ActionIcon, Tooltip } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { Maximize2, Minimize2 } from 'lucide-react';
import type { ViewProps } from '../use-dashboard-values.ts';
import type { Dressing } from './dressing.ts';
import type { LivePortlet } from './use-portlets.ts';

/** The address also holds the inputs by their names, and hardly any starts like this. */
const MAXIMISED = '_maximised';

/** Lets one portlet fill the page. The others keep their state meanwhile. */
export function useMaximising(
  portlets: readonly LivePortlet[],
  { view, onViewChange }: ViewProps,
): Dressing {
  const maximisedName = portlets.find(({ name }) => name === view[MAXIMISED])?.name;

  useWindowEvent('keydown', ({ key, target }) => {
    if (key !== 'Escape' || maximisedName === undefined) return;
    const hasOwnUse =
      target instanceof Element && target.closest('input, [role=menu], [role=dialog]');
    if (!hasOwnUse) onViewChange({ [MAXIMISED]: undefined });
  });

  return {
    maximisedName,
    controlsOf({ name, title, kind }) {
      if (kind === 'figure') return null;
      const isMaximised = name === maximisedName;
      const verb = isMaximised ? 'Restore' : 'Maximise';
      return (
        <Tooltip label={verb} openDelay={400}>
          <ActionIcon
            variant="subtle"
            color="gray"
            size={26}
            data-controls
            aria-label={`${verb} ${title}`}
            onClick={() => onViewChange({ [MAXIMISED]: isMaximised ? undefined : name })}
          >
            {isMaximised ? <Minimize2 size={14} /> : <Maximize2 size={14} />}
          </ActionIcon>
        </Tooltip>
      );
    },
  };
}
