import { where } from '../../protocol/criteria.ts';
import { toText } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { inGroups, mapOutcomes, type Outcome } from '../outcomes.ts';
import { idFrom, typedIdIn, type RowRequest } from '../tables/keys.ts';
import { missingRow, selectRows } from '../tables/read.ts';
import { updateRows, type Saved } from '../tables/update.ts';
import type { ObjectKind } from './registry.ts';

/** Updates objects of one type, which may belong to several of its tables. */
export async function updateObjects(
  context: Context,
  kind: ObjectKind,
  requests: readonly RowRequest[],
): Promise<Outcome<Saved>[]> {
  const all = await kind.table(context);
  const { splitBy } = kind;
  if (!splitBy) return updateRows(context, all, requests);

  const idIn = (request: RowRequest): number => idFrom(all, typedIdIn(request));
  const ids = mapOutcomes(requests, idIn).filter((id) => typeof id === 'number');
  const criteria = where.inSet('id', ids);
  const rows = await selectRows(context, all, { criteria, fields: ['id', splitBy] });
  const parts = new Map(rows.map((row) => [row.id, toText(row[splitBy])]));

  function partOf(request: RowRequest): string {
    const part = parts.get(idIn(request));
    if (part === undefined) throw missingRow(all, idIn(request));
    return part;
  }
  return inGroups(requests, partOf, async (group, part) =>
    updateRows(context, await kind.table(context, part), group),
  );
}
