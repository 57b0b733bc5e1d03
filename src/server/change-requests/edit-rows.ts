/** Proposals for rows that a request names one by one. */
import { where } from '../../protocol/criteria.ts';
import type { JsonObject } from '../../protocol/json.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { isolateRefusals, mapOutcomes, valueOf, type Outcome } from '../outcomes.ts';
import { Refusal } from '../refusal.ts';
import { checkVersion, idFrom, typedIdIn, type RowRequest } from '../tables/keys.ts';
import { findRows, getRow, missingRow } from '../tables/read.ts';
import { inRounds, type Addressed } from '../tables/update.ts';
import { itemsOfRows, saveItems } from './items.ts';
import {
  inSandbox,
  proposeAdditions,
  proposeEdit,
  readNewRow,
  storeProposals,
  type Proposal,
} from './propose.ts';
import { getRequest, refuseUnlessEditable } from './request.ts';
import { openSandbox, type Sandbox } from './sandbox.ts';

async function rowsById(
  context: Context,
  { view }: Sandbox,
  ids: number[],
): Promise<Map<number, Row>> {
  const rows = await findRows(context, view, { criteria: where.inSet('id', ids) });
  return new Map(rows.map((row) => [idOf(row), row]));
}

async function updateTogether(
  context: Context,
  sandbox: Sandbox,
  round: Addressed[],
): Promise<Outcome<Row>[]> {
  const ids = round.map(({ id }) => id);
  const rows = await rowsById(context, sandbox, ids);
  const items = await itemsOfRows(context, sandbox, ids);
  const checked = mapOutcomes(round, ({ id, request }) => {
    const [row, item] = [rows.get(id), items.get(id)];
    if (!row || !item) throw missingRow(sandbox.view, id);
    checkVersion(sandbox.view, request, row);
    return proposeEdit(sandbox, item, request.data, row);
  });

  const proposals = checked.filter((each): each is Proposal => !(each instanceof Error));
  await storeProposals(context, sandbox, proposals);
  const saved = await rowsById(context, sandbox, ids);
  // A row that the table no longer has goes with its last change.
  return mapOutcomes(checked, ({ item: { rowId } }) =>
    valueOf(saved.get(rowId) ?? rows.get(rowId)),
  );
}

/** Each request is stored or refused by itself. */
export async function updateSandboxRows(
  outer: Context,
  requestId: number,
  requests: readonly RowRequest[],
): Promise<Outcome<Row>[]> {
  const request = await getRequest(outer, requestId);
  refuseUnlessEditable(outer, request);
  const { view } = await openSandbox(outer, request);
  return inRounds(view, requests, (round) =>
    isolateRefusals(round, (some) =>
      inSandbox(outer, requestId, (context, sandbox) => updateTogether(context, sandbox, some)),
    ),
  );
}

export function addSandboxRow(outer: Context, requestId: number, data: JsonObject): Promise<Row> {
  return inSandbox(outer, requestId, async (context, sandbox) => {
    const proposals = await proposeAdditions(context, sandbox, [readNewRow(sandbox, data)]);
    await storeProposals(context, sandbox, proposals);
    return getRow(context, sandbox.view, valueOf(proposals[0]).item.rowId);
  });
}

/** Answers with the row as it was proposed. */
export function revertRow(outer: Context, requestId: number, request: RowRequest): Promise<Row> {
  return inSandbox(outer, requestId, async (context, sandbox) => {
    const { view } = sandbox;
    const row = await getRow(context, view, idFrom(view, typedIdIn(request)));
    if (row.changeType === null)
      throw new Refusal(`This request does not change that ${view.noun}.`);
    checkVersion(view, request, row);
    await saveItems(context, sandbox, [], [idOf(row)]);
    return row;
  });
}
