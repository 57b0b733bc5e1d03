/** What a submission changes against the one before it. */
import { sql } from 'kysely';
import { HEADER_KEY } from '../../protocol/documents/outline.ts';
import type { Json, JsonObject } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { compareOutlines, type OutlinePart } from '../../protocol/outline.ts';
import { resultSchema } from '../../protocol/shapes/results.ts';
import { listOf } from '../../protocol/shapes/tolerant.ts';
import type { WorkflowChanges } from '../../protocol/shapes/workflow.ts';
import type { Context } from '../context.ts';
import type { Approvable } from './approvable.ts';

interface Submitted {
  keyFigures: Json;
  state: JsonObject;
}

const keyFiguresSchema = listOf(resultSchema);

function outline({ outlineOf }: Approvable, { keyFigures, state }: Submitted): OutlinePart[] {
  const figures = keyFiguresSchema
    .parse(keyFigures)
    .filter(({ resultType }) => resultType === 'SIMPLE')
    .map(({ resultName, resultLabel, result, formatType, suffix }) => ({
      name: resultName,
      label: resultLabel ?? resultName,
      value: result,
      formatType,
      suffix,
    }));
  // Most key figures come from a document's header, where they need not be read again.
  const labels = new Set(figures.map(({ label }) => label));
  const parts = (outlineOf?.(state) ?? []).map((part) =>
    part.key === HEADER_KEY
      ? { ...part, figures: part.figures.filter(({ label }) => !labels.has(label)) }
      : part,
  );
  return [{ key: 'keyFigures', label: 'Key figures', figures }, ...parts];
}

/** One for each submission, in their order: null where there is nothing to compare with. */
export async function changesOf(
  { db, user }: Context,
  approvable: Approvable,
  submissions: readonly (Submitted & { typedId: string; predecessorTypedId?: string | null })[],
): Promise<(WorkflowChanges | null)[]> {
  const typedIds = submissions.flatMap((each) =>
    [each.typedId, each.predecessorTypedId ?? []].flat(),
  );
  const latest = await db
    .selectFrom('workflows')
    .distinctOn('approvable_typed_id')
    .select(['id', 'approvable_typed_id', 'approvable_name', 'status', 'created_at'])
    .select('key_figures as keyFigures')
    .select(sql<JsonObject>`${approvable.outlineOf ? sql`state` : sql`'{}'::jsonb`}`.as('state'))
    .where('partition_id', '=', user.partitionId)
    .where('approvable_typed_id', '=', sql<string>`any(${typedIds}::text[])`)
    .orderBy('approvable_typed_id')
    .orderBy('id', 'desc')
    .execute();
  const latestOf = new Map(latest.map((workflow) => [workflow.approvable_typed_id, workflow]));

  return submissions.map((submission) => {
    const { typedId, predecessorTypedId } = submission;
    const earlier = latestOf.get(typedId) ?? latestOf.get(predecessorTypedId ?? typedId);
    if (!earlier) return null;
    const parts = compareOutlines(outline(approvable, earlier), outline(approvable, submission));
    return {
      since: {
        typedId: `${earlier.id}.W`,
        approvableTypedId: earlier.approvable_typed_id,
        approvableUniqueName: earlier.approvable_name,
        workflowStatus: earlier.status,
        createDate: earlier.created_at,
      },
      parts: parts.slice(0, Limits.changedParts),
      totalCount: parts.length,
    };
  });
}
