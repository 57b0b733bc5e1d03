import { Button, Text, Textarea, type ButtonProps } from '@mantine/core';
import { getHotkeyHandler } from '@mantine/hooks';
import { Check, Undo2, X } from 'lucide-react';
import {
  useImperativeHandle,
  useState,
  type ChangeEvent,
  type ComponentProps,
  type ReactElement,
  type Ref,
} from 'react';
import type { Workflow } from '../../client/index.ts';
import { Limits } from '../../protocol/limits.ts';
import { FormDialog } from '../layout/FormDialog.tsx';
import { Refused } from '../layout/states.tsx';
import { usePermission, useSession } from '../session.ts';
import { stepAwaiting } from './awaiting.ts';
import { StepBackSelect } from './StepBackSelect.tsx';
import { isResubmitted, useDecision, type Decision } from './use-decision.ts';
import classes from './workflow.module.css';

type Action = Decision['action'];

export interface DecisionHandle {
  approve: () => void;
  deny: () => void;
}

/** For a screen where one item after another takes the same place. */
interface Series {
  /** Presses the buttons. */
  ref: Ref<DecisionHandle>;
  /** Until then a press decides nothing, and is reported. */
  isReady: boolean;
  onTooSoon: () => void;
  onDecided: () => void;
}

interface DecisionControlsProps {
  workflow: Workflow;
  series?: Series;
}

/** What this user can decide. A refusal stays in sight after the step has gone. */
export function DecisionControls({ workflow, series }: DecisionControlsProps): ReactElement {
  const { user } = useSession();
  const isAdmin = usePermission('workflows.administer');
  const decision = useDecision(workflow, series?.onDecided);
  const [comment, setComment] = useState('');
  const [isDenying, setIsDenying] = useState(false);
  const [stepBack, setStepBack] = useState<string | null>(null);

  const stepId = workflow.currentStepId;
  const decides = stepAwaiting(user, workflow) !== undefined;
  const canWithdraw =
    workflow.canUserWithdraw ?? (workflow.submitterTypedId === user.typedId || isAdmin);

  function decide(action: Action, selectedStepOnDeny?: string | null): void {
    setIsDenying(false);
    if (stepId === null) return;
    const order = { action, stepId, comment, selectedStepOnDeny };
    decision.mutate(order, { onSuccess: () => setComment('') });
  }

  function press(action: Action): void {
    if (decision.isPending || !(action === 'withdraw' ? canWithdraw : decides)) return;
    if (series?.isReady === false) series.onTooSoon();
    // In a series the comment field is often out of sight, and a denial deserves a reason.
    else if (action === 'deny' && (series || workflow.isSelectStepOnDeny)) setIsDenying(true);
    else decide(action);
  }

  useImperativeHandle(series?.ref, () => ({
    approve: () => press('approve'),
    deny: () => press('deny'),
  }));

  function propsOf(action: Action): ButtonProps & ComponentProps<'button'> {
    const loading = decision.isPending && decision.variables.action === action;
    return {
      loading,
      disabled: decision.isPending && !loading,
      'aria-disabled': series?.isReady === false || undefined,
      onClick: () => press(action),
    };
  }

  const refusal = <Refused error={isResubmitted(decision.error) ? null : decision.error} />;
  if (stepId === null || !(decides || canWithdraw)) return refusal;

  const commentProps = {
    label: 'Comment',
    description: 'Optional. The submitter sees it.',
    rows: 2,
    maxLength: Limits.textLength,
    value: comment,
    onChange: (event: ChangeEvent<HTMLTextAreaElement>) => setComment(event.currentTarget.value),
  };
  return (
    <>
      {decides && <Textarea {...commentProps} />}
      <div
        className={classes.decision}
        data-decides={decides || undefined}
        data-docked={(decides && series !== undefined) || undefined}
      >
        {refusal}
        {workflow.standsInForName && (
          <Text size="sm" c="dimmed">
            You decide for {workflow.standsInForName}.
          </Text>
        )}
        <div className={classes.buttons}>
          {decides && (
            <>
              <Button leftSection={<Check size={16} />} {...propsOf('approve')}>
                Approve
              </Button>
              <Button variant="default" leftSection={<X size={16} />} {...propsOf('deny')}>
                Deny
              </Button>
            </>
          )}
          {canWithdraw && (
            <Button variant="default" leftSection={<Undo2 size={15} />} {...propsOf('withdraw')}>
              Withdraw
            </Button>
          )}
        </div>
      </div>
      {isDenying && (
        <FormDialog
          title={`Deny ${workflow.approvableUniqueName ?? 'this'}`}
          actionLabel="Deny"
          isDestructive
          onSubmit={() => decide('deny', stepBack)}
          onClose={() => setIsDenying(false)}
        >
          {workflow.isSelectStepOnDeny && (
            <StepBackSelect workflow={workflow} value={stepBack} onChange={setStepBack} />
          )}
          <Textarea
            {...commentProps}
            data-autofocus
            onKeyDown={getHotkeyHandler([['mod+Enter', () => decide('deny', stepBack)]])}
          />
        </FormDialog>
      )}
    </>
  );
}
