import { Anchor, Group, Text } from '@mantine/core';
import { Check, UserCheck } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { Line } from '../../protocol/shapes/document.ts';
import { asksForApproval } from '../../protocol/shapes/workflow.ts';
import { AlertNotes, NoteIcon } from '../AlertNotes.tsx';
import { formatCount, formatList } from '../format.ts';
import { Figures } from '../results/Figures.tsx';
import { useDocument, useEditor } from './context.ts';
import { SKU_FIELD } from './lines/line-columns.tsx';
import { useHasProducts, useObstacles, usePlannedWorkflow } from './panel/Readiness.tsx';
import classes from './document.module.css';

interface TotalsProps {
  onShowApproval: () => void;
}

function Hint(props: { icon: ReactNode; onClick: () => void; children: ReactNode }): ReactElement {
  return (
    <Group gap={6} wrap="nowrap">
      {props.icon}
      <Anchor component="button" type="button" size="sm" ta="left" mih={24} onClick={props.onClick}>
        {props.children}
      </Anchor>
    </Group>
  );
}

function hasAlert({ folder, failure, outputs }: Line): boolean {
  return !folder && (failure !== null || outputs.some(({ alertType }) => alertType !== null));
}

/** Each press goes to the next such line. */
function LineAlerts(): ReactElement | null {
  const { store, lines } = useEditor();
  const count = useDocument(({ document }) => document.lineItems.filter(hasAlert).length);
  if (count === 0) return null;

  function showNext(): void {
    const all = store.state.document.lineItems;
    const start = all.findIndex((line) => line === lines.current) + 1;
    const next = all.slice(start).find(hasAlert) ?? all.find(hasAlert);
    if (next) lines.reveal({ lineId: next.lineId, field: SKU_FIELD });
  }

  return (
    <Hint icon={<NoteIcon isSevere={false} label="Warning" />} onClick={showNext}>
      {formatCount(count, 'line')} with alerts
    </Hint>
  );
}

function Approvers({ onShowApproval }: TotalsProps): ReactElement | null {
  const { query, isBehind } = usePlannedWorkflow();
  const names = query.data?.steps
    .filter((step) => asksForApproval([step]))
    .map(({ uniqueName }) => uniqueName);
  if (!names) return null;
  const Icon = names.length > 0 ? UserCheck : Check;
  return (
    <div className={classes.follower} aria-busy={isBehind}>
      <Hint icon={<Icon size={15} className={classes.hintIcon} />} onClick={onShowApproval}>
        {names.length > 0 ? `Approval: ${formatList(names)}` : 'Needs no approval'}
      </Hint>
    </div>
  );
}

function Outlook({ onShowApproval }: TotalsProps): ReactElement | null {
  const count = useObstacles().length;
  if (!useHasProducts()) return null;
  if (count === 0) return <Approvers onShowApproval={onShowApproval} />;
  return (
    <Hint icon={<NoteIcon isSevere label="Problem" />} onClick={onShowApproval}>
      {formatCount(count, 'thing')} to put right
    </Hint>
  );
}

/** The header's figures and alerts, and what submitting would lead to. They stay in view. */
export function Totals({ onShowApproval }: TotalsProps): ReactElement {
  const { terms, canEdit } = useEditor();
  const { outputs, failure, serverMessages } = useDocument(({ priced }) => priced);
  const isPriced = useDocument((state) => state.isPriced);
  const isTotal = ({ resultName }: { resultName: string }): number =>
    Number(resultName === terms.totalResult);
  const figures = outputs
    .filter(({ resultType }) => resultType === 'SIMPLE')
    .toSorted((left, right) => isTotal(right) - isTotal(left));
  const notes = [
    ...(failure === null ? [] : [{ message: failure, isSevere: true }]),
    ...[...new Set(serverMessages)].map((message) => ({ message, isSevere: false })),
  ];

  return (
    <section className={classes.totals} aria-label="Totals">
      <div className={`${classes.figures} ${classes.follower}`} aria-busy={!isPriced}>
        {figures.length > 0 ? (
          <Figures results={figures} variant="strip" />
        ) : (
          <Text size="sm" c="dimmed">
            No totals yet.
          </Text>
        )}
        <AlertNotes notes={notes} />
      </div>
      <div className={classes.hints}>
        {canEdit && <Outlook onShowApproval={onShowApproval} />}
        <LineAlerts />
      </div>
    </section>
  );
}
