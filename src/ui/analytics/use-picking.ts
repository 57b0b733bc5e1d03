import { useRef, useState, type DOMAttributes } from 'react';
import type { ChartData } from '../../protocol/analytics/chart/data.ts';
import { partAt } from '../../protocol/analytics/chart/drilling.ts';
import type { Picked } from './DrillMenu.tsx';

interface Picking {
  picked: Picked | null;
  pick: (index: number) => void;
  close: () => void;
  /** For an element around the chart, to learn where it was clicked. */
  listeners: DOMAttributes<HTMLElement>;
}

function centreOf(element: Element | null): Picked['at'] {
  const { x, y, width, height } = (element ?? document.body).getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
}

/** The part of a chart whose menu is open: at the pointer, or at the focus if a key opened it. */
export function usePicking(data: ChartData): Picking {
  const [state, setState] = useState<{ data: ChartData; picked: Picked } | null>(null);
  const pointer = useRef<Picked['at'] | null>(null);
  const opener = useRef<Element | null>(null);

  return {
    picked: state?.data === data ? state.picked : null,
    pick(index) {
      const part = partAt(data, index);
      opener.current = document.activeElement;
      setState(part && { data, picked: { part, at: pointer.current ?? centreOf(opener.current) } });
    },
    close() {
      setState(null);
      const element = opener.current;
      if (element instanceof HTMLElement || element instanceof SVGElement)
        element.focus({ preventScroll: true });
    },
    listeners: {
      onPointerDownCapture: ({ clientX, clientY }) =>
        (pointer.current = { x: clientX, y: clientY }),
      onKeyDownCapture: () => (pointer.current = null),
    },
  };
}
