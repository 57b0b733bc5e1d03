import type { JsonObject } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import type { LoadRequest } from '../../protocol/shapes/requests.ts';
import type { Context } from '../context.ts';
import { invalid, Refusal, refuseIfAny, type Problems } from '../refusal.ts';
import { readLoad } from '../tables/load.ts';
import { valueIn } from '../tables/records.ts';
import { uniqueKey, type Table } from '../tables/table.ts';
import type { Values } from '../tables/values.ts';
import { itemsOfRows, proposedRow, tooManyItems, type LiveItem } from './items.ts';
import { holdersOf, keyIdentity } from './keys.ts';
import {
  proposeAdditions,
  proposeEdit,
  readNewRow,
  storeProposals,
  type Proposal,
} from './propose.ts';
import type { Sandbox } from './sandbox.ts';

interface LoadedRow {
  /** From 1, as the sender counts. */
  number: number;
  data: JsonObject;
}

function readRows(table: Table, { header, data, joinFields }: LoadRequest['data']): LoadedRow[] {
  if (data.length > Limits.changeItems) throw tooManyItems();
  const key = uniqueKey(table);
  if (joinFields.length > 0 && joinFields.toSorted().join() !== key.toSorted().join()) {
    throw invalid({ joinFields: 'A change request matches rows by their business key only.' });
  }
  const rows = data.map((cells, index) => ({ number: index + 1, cells }));
  const { given, numbers } = readLoad(table, { header, rows, joinFields: [] });
  return [...numbers].map(([record, number]) => ({
    number,
    data: Object.fromEntries(given.map((field) => [field.name, valueIn(record, field)])),
  }));
}

/** For each row, the one that shows its key in the sandbox. A deleted one is not added anew unasked. */
async function itemsMeantBy(
  context: Context,
  sandbox: Sandbox,
  rows: LoadedRow[],
): Promise<(LiveItem | undefined)[]> {
  const { source } = sandbox;
  const holders = await holdersOf(
    context,
    sandbox,
    rows.map(({ data }) => data),
  );
  const ids = holders.map(({ kept, deleted }) => kept[0] ?? deleted[0] ?? 0);
  const items = await itemsOfRows(context, sandbox, ids);
  return rows.map(({ data }, index) => {
    const item = items.get(ids[index] ?? 0);
    const showsKey = item && keyIdentity(source, proposedRow(item)) === keyIdentity(source, data);
    return showsKey ? item : undefined;
  });
}

function numbered(number: number, problems: Problems): Problems {
  return Object.fromEntries(
    Object.entries(problems).map(([name, text]) => [`${number}.${name}`, `Row ${number}: ${text}`]),
  );
}

/** Proposes all the rows or none. Fields that the header lacks keep their values. */
export async function loadIntoSandbox(
  context: Context,
  sandbox: Sandbox,
  { data: load }: LoadRequest,
): Promise<void> {
  const rows = readRows(sandbox.view, load);
  const items = await itemsMeantBy(context, sandbox, rows);

  const edits: Proposal[] = [];
  const additions: { number: number; values: Values }[] = [];
  const problems: Problems = {};
  for (const [index, { number, data }] of rows.entries()) {
    const item = items[index];
    try {
      if (item) edits.push(proposeEdit(sandbox, item, data));
      else additions.push({ number, values: readNewRow(sandbox, data) });
    } catch (error) {
      if (!(error instanceof Refusal) || !error.details.problems) throw error;
      Object.assign(problems, numbered(number, error.details.problems));
    }
  }
  refuseIfAny(problems);

  const added = await proposeAdditions(
    context,
    sandbox,
    additions.map(({ values }) => values),
    ({ fieldName, problem }, index) =>
      invalid(numbered(additions[index]?.number ?? 0, { [fieldName]: problem })),
  );
  await storeProposals(context, sandbox, [...edits, ...added]);
}
