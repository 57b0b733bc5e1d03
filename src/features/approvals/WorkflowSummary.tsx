import type { ReactElement } from 'react';
import type { Result, WorkflowRow } from '../../client/index.ts';
import { formatResult } from '../../protocol/format.ts';
import { NoteIcon, notesOf } from '../../ui/AlertNotes.tsx';
import { formatAge, formatCount } from '../../ui/format.ts';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { workflowStatus } from '../../ui/workflow/status.ts';
import type { Folder } from './folders.tsx';
import { kindOf } from './kinds.ts';
import classes from './summary.module.css';

const PERCENTAGES_SHOWN = 2;

/** Percentages, such as a margin, say the most in the least room. */
function leadingFigures([headline, ...others]: readonly Result[]): Result[] {
  const percentages = others.filter(
    ({ formatType, result }) => formatType === 'PERCENT' && result !== null,
  );
  return headline ? [headline, ...percentages.slice(0, PERCENTAGES_SHOWN)] : [];
}

function Figure({ figure }: { figure: Result }): ReactElement {
  const [note] = notesOf(figure);
  return (
    <span className={classes.figure}>
      {figure.resultLabel ?? figure.resultName} <b>{formatResult(figure.result, figure)}</b>
      {note && <NoteIcon isSevere={note.isSevere} label={note.message} />}
    </span>
  );
}

function originOf(workflow: WorkflowRow, folder: Folder): string {
  const { parentLabel, submitterUserName, createDate, stepName, workflowStatus: status } = workflow;
  const parts = [
    parentLabel ?? kindOf(workflow).title,
    folder !== 'mine' && submitterUserName,
    createDate && formatAge(createDate),
    folder === 'mine' && status === 'SUBMITTED' && stepName && `with ${stepName}`,
  ];
  return parts.filter(Boolean).join(' · ');
}

/** A workflow as a row of a list: what it is, its figures, and why it needs the user. */
export function WorkflowSummary(props: { workflow: WorkflowRow; folder: Folder }): ReactElement {
  const { workflow, folder } = props;
  const { changeCount, standsInForName, stepReasons } = workflow;
  const needsUser = folder === 'waiting' || folder === 'watching';
  return (
    <div className={classes.summary}>
      <div className={classes.heading}>
        <span className={classes.label}>{workflow.label}</span>
        {folder !== 'waiting' && <StatusBadge {...workflowStatus(workflow.workflowStatus)} />}
      </div>
      <div className={classes.figures}>
        {leadingFigures(workflow.keyFigures).map((figure) => (
          <Figure key={figure.resultName} figure={figure} />
        ))}
      </div>
      {needsUser && <div className={classes.reasons}>{stepReasons.join(' ')}</div>}
      <div className={classes.origin}>
        {originOf(workflow, folder)}
        {needsUser && standsInForName && (
          <StatusBadge tone="accent" label={`For ${standsInForName}`} />
        )}
        {needsUser && changeCount !== null && (
          <StatusBadge
            tone="waiting"
            label={`Resubmitted, ${changeCount > 0 ? formatCount(changeCount, 'change') : 'unchanged'}`}
          />
        )}
      </div>
    </div>
  );
}
