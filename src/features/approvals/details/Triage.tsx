import { useRef, type ReactElement } from 'react';
import type { Workflow } from '../../../client/index.ts';
import { DecisionControls, type DecisionHandle } from '../../../ui/workflow/DecisionControls.tsx';
import { useKeys } from '../keys/use-keys.ts';
import { useSeen } from './use-seen.ts';

interface TriageProps {
  workflow: Workflow;
  onDecided: () => void;
}

/** The decision on one item of many. A key or a tap that was meant for the one before does nothing. */
export function Triage({ workflow, onDecided }: TriageProps): ReactElement {
  const controls = useRef<DecisionHandle>(null);
  const { isSeen, postpone } = useSeen();
  useKeys({
    a: ({ repeat }) => !repeat && controls.current?.approve(),
    d: ({ repeat }) => !repeat && controls.current?.deny(),
  });
  return (
    <DecisionControls
      workflow={workflow}
      series={{
        ref: controls,
        isReady: isSeen,
        onTooSoon: postpone,
        // An answer that comes after the user has gone elsewhere must not bring them back.
        onDecided: () => controls.current && onDecided(),
      }}
    />
  );
}
