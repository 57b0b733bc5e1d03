/** A workflow in a few lines, for someone who is not in the app. */
import { formatResult } from '../../protocol/format.ts';
import { resultSchema } from '../../protocol/shapes/results.ts';
import { listOf } from '../../protocol/shapes/tolerant.ts';
import { displayNameSql } from '../accounts/users.ts';
import type { Database } from '../db/database.ts';
import type { LetterBody } from '../outbox/letter.ts';

const FIGURES_SHOWN = 10;

interface Occasion {
  workflowId: number;
  /** The step whose reasons are told. */
  stepId: string | null;
  /** The approver whom the reader stands in for. */
  forUserId: number | null;
}

export function section(title: string, items: readonly (string | null)[]): LetterBody['lists'] {
  const given = items.flatMap((item) => item || []);
  return given.length > 0 ? [{ title, items: given }] : [];
}

export async function briefOf(
  db: Database,
  { workflowId, stepId, forUserId }: Occasion,
): Promise<LetterBody & { label: string }> {
  const workflow = await db
    .selectFrom('workflows as t')
    .leftJoin('workflow_steps as step', (join) => join.on('step.id', '=', stepId))
    .leftJoin('users as absent', (join) => join.on('absent.id', '=', forUserId))
    .select(['t.label', 'parent_label', 'submit_reason', 'key_figures', 'step.reasons'])
    .select(displayNameSql('t.created_by').as('submitter'))
    .select(displayNameSql('absent.id').as('absentName'))
    .where('t.id', '=', workflowId)
    .executeTakeFirstOrThrow();
  const { label, submitter, absentName, parent_label: parent } = workflow;
  const results = listOf(resultSchema).parse(workflow.key_figures);

  const submission = `${submitter ?? 'A former user'} submitted this${parent ? ` in ${parent}` : ''}.`;
  return {
    label,
    text: absentName ? `${submission} You stand in for ${absentName}.` : submission,
    figures: results
      .filter(({ resultType, result }) => resultType === 'SIMPLE' && result !== null)
      .slice(0, FIGURES_SHOWN)
      .map((figure) => ({
        label: figure.resultLabel ?? figure.resultName,
        text: formatResult(figure.result, figure),
      })),
    lists: [
      ...section('Why', workflow.reasons ?? []),
      ...section('Alerts', [...new Set(results.map(({ alertMessage }) => alertMessage))]),
      ...section("The submitter's note", [workflow.submit_reason]),
    ],
  };
}
