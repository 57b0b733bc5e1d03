import { useLayoutEffect, useState, type DragEvent, type HTMLAttributes } from 'react';
import type { Placement } from '../../../protocol/shapes/dashboard.ts';
import type { LivePortlet } from '../portlets/use-portlets.ts';
import { withChange, withMove, type Layout } from './layout.ts';

type DragProps = HTMLAttributes<HTMLElement> & { 'data-drag'?: 'source' | 'target' };

export interface Arranging {
  layout: Layout;
  change: (placement: Placement) => void;
  /** The shown portlet before or after this one. */
  neighbourOf: (name: string, step: 1 | -1) => string | undefined;
  move: (name: string, targetName: string) => void;
  dragPropsOf: (name: string) => DragProps;
  /** The last move in words, for a screen reader. */
  announcement: string;
}

/** Of a portlet's handle, or while it is hidden of the button that shows it. */
export function handleIdOf(name: string): string {
  return `portlet-handle-${encodeURIComponent(name)}`;
}

export function useArranging(
  portlets: readonly LivePortlet[],
  keep: (layout: Layout) => void,
): Arranging {
  const [drag, setDrag] = useState<{ source: string; target?: string } | null>(null);
  const [lastMove, setLastMove] = useState<{ name: string } | null>(null);
  const layout = portlets.map(({ placement }) => placement);
  const shown = portlets.filter(({ placement }) => !placement.hidden);
  const indexOf = (name?: string): number => shown.findIndex((each) => each.name === name);

  // An element loses the focus when it is moved or hidden.
  useLayoutEffect(() => {
    if (lastMove) document.getElementById(handleIdOf(lastMove.name))?.focus();
  }, [lastMove]);

  function move(name: string, targetName: string): void {
    keep(withMove(layout, name, targetName));
    setLastMove({ name });
  }

  function dragPropsOf(name: string): DragProps {
    const role = drag?.source === name ? 'source' : 'target';
    return {
      draggable: true,
      'data-drag': drag?.source === name || drag?.target === name ? role : undefined,
      onDragStart(event: DragEvent) {
        event.dataTransfer.effectAllowed = 'move';
        setDrag({ source: name });
      },
      onDragOver(event: DragEvent) {
        if (!drag) return;
        event.preventDefault();
        if (drag.target !== name) setDrag({ ...drag, target: name });
      },
      onDrop(event: DragEvent) {
        event.preventDefault();
        if (drag && drag.source !== name) move(drag.source, name);
        setDrag(null);
      },
      onDragEnd: () => setDrag(null),
    };
  }

  const position = indexOf(lastMove?.name);
  const moved = shown[position];
  return {
    layout,
    change(placement) {
      keep(withChange(layout, placement));
      if ('hidden' in placement) setLastMove({ name: placement.name });
    },
    neighbourOf: (name, step) => shown[indexOf(name) + step]?.name,
    move,
    dragPropsOf,
    announcement: moved ? `${moved.title} is number ${position + 1} of ${shown.length}.` : '',
  };
}
