import { toText } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import type { LoadRequest } from '../../protocol/shapes/requests.ts';
import { inTransaction, type Context } from '../context.ts';
import { invalid } from '../refusal.ts';
import { loadRows, type LoadRow } from '../tables/load.ts';
import { tableForData, type ObjectKind } from './registry.ts';

/** Loads rows of one type, which may belong to several of its tables. All or none are stored. */
export async function loadObjects(
  outer: Context,
  kind: ObjectKind,
  { data }: LoadRequest,
): Promise<void> {
  if (data.data.length > Limits.loadRows) {
    throw invalid({ data: `One load may have at most ${Limits.loadRows} rows.` });
  }
  const { header } = data;
  const joinFields =
    data.joinFields.length > 0 ? data.joinFields : (data.options?.joinFields ?? []);
  const { splitBy = '' } = kind;
  const splitIndex = header.indexOf(splitBy);

  const parts = new Map<string, LoadRow[]>();
  for (const [index, cells] of data.data.entries()) {
    const part = toText(cells[splitIndex]);
    const rows = parts.get(part) ?? [];
    rows.push({ number: index + 1, cells });
    parts.set(part, rows);
  }

  await inTransaction(outer, async (context) => {
    for (const [part, rows] of parts) {
      const table = await tableForData(context, kind, { [splitBy]: part });
      await loadRows(context, table, { header, rows, joinFields });
    }
  });
}
