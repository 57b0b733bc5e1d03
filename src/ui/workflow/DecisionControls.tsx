import { Button, Text, Textarea } from '@mantine/core';
import { Check, Undo2, X } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Workflow } from '../../client/index.ts';
import { Limits } from '../../protocol/limits.ts';
import { FormDialog } from '../layout/FormDialog.tsx';
import { Refused } from '../layout/states.tsx';
import { usePermission, useSession } from '../session.ts';
import { StepBackSelect } from './StepBackSelect.tsx';
import { isResubmitted, useDecision, type Decision } from './use-decision.ts';
import classes from './workflow.module.css';

type Action = Decision['action'];

/** What this user can decide. A refusal stays in sight after the step has gone. */
export function DecisionControls({ workflow }: { workflow: Workflow }): ReactElement {
  const { user } = useSession();
  const isAdmin = usePermission('workflows.administer');
  const decision = useDecision(workflow);
  const [comment, setComment] = useState('');
  const [isDenying, setIsDenying] = useState(false);
  const [stepBack, setStepBack] = useState<string | null>(null);

  const refusal = <Refused error={isResubmitted(decision.error) ? null : decision.error} />;
  const step = workflow.steps.find(({ id }) => id === workflow.currentStepId);
  const canWithdraw =
    workflow.canUserWithdraw ?? (workflow.submitterTypedId === user.typedId || isAdmin);
  if (!step || !(step.isUserApprover || canWithdraw)) return refusal;

  const decide = (action: Action, selectedStepOnDeny?: string | null): void => {
    setIsDenying(false);
    const order = { action, stepId: step.id, comment, selectedStepOnDeny };
    decision.mutate(order, { onSuccess: () => setComment('') });
  };
  function stateOf(action: Action): { loading: boolean; disabled: boolean } {
    const loading = decision.isPending && decision.variables.action === action;
    return { loading, disabled: decision.isPending && !loading };
  }

  const commentField = (
    <Textarea
      label="Comment"
      description="Optional. The submitter sees it."
      rows={2}
      maxLength={Limits.textLength}
      value={comment}
      onChange={(event) => setComment(event.currentTarget.value)}
    />
  );
  return (
    <>
      {step.isUserApprover && commentField}
      <div className={classes.decision} data-decides={step.isUserApprover || undefined}>
        {refusal}
        {workflow.standsInForName && (
          <Text size="sm" c="dimmed">
            You decide for {workflow.standsInForName}.
          </Text>
        )}
        <div className={classes.buttons}>
          {step.isUserApprover && (
            <>
              <Button
                leftSection={<Check size={16} />}
                {...stateOf('approve')}
                onClick={() => decide('approve')}
              >
                Approve
              </Button>
              <Button
                variant="default"
                leftSection={<X size={16} />}
                {...stateOf('deny')}
                onClick={() => (workflow.isSelectStepOnDeny ? setIsDenying(true) : decide('deny'))}
              >
                Deny
              </Button>
            </>
          )}
          {canWithdraw && (
            <Button
              variant="default"
              leftSection={<Undo2 size={15} />}
              {...stateOf('withdraw')}
              onClick={() => decide('withdraw')}
            >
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
          <StepBackSelect workflow={workflow} value={stepBack} onChange={setStepBack} />
          {commentField}
        </FormDialog>
      )}
    </>
  );
}
