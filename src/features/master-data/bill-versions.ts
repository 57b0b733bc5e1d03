/** A product's bill of materials can have versions, each in force from its day. */
import type { UseQueryOptions } from '@tanstack/react-query';
import {
  allOf,
  fetchOf,
  idOf,
  rowSchema,
  commands,
  where,
  type Client,
  type Criteria,
} from '../../client/index.ts';
import { today } from '../../protocol/dates.ts';
import { BOM_LINES } from '../../protocol/detail-types.ts';
import { isScalar, toText } from '../../protocol/json.ts';
import { PLAIN_BILL } from '../../protocol/shapes/bills.ts';
import { collectRows } from '../../tables/collect-rows.ts';
import { fetchRows } from '../../tables/fetch-rows.ts';
import { rowCommands } from '../../tables/row-commands.ts';

export interface BillVersion {
  id: number;
  /** Null for the lines that belong to no version, which hold until the first one. */
  validAfter: string | null;
}

export type BillVersions = [BillVersion, ...BillVersion[]];

const HEADERS = 'PBOM';

/** In the order of their dates. */
export function billVersionsQuery(client: Client, sku: string): UseQueryOptions<BillVersions> {
  const body = { data: where.equals('sku', sku), sortBy: ['validAfter'] };
  return {
    queryKey: ['bill versions', sku],
    async queryFn() {
      const headers = await collectRows(client.pages(fetchOf(HEADERS, rowSchema), { body }));
      const dated = headers.map((row) => ({ id: idOf(row), validAfter: toText(row.validAfter) }));
      return [{ id: PLAIN_BILL, validAfter: null }, ...dated];
    },
  };
}

export function versionInForce(versions: BillVersions): BillVersion {
  return versions.findLast(({ validAfter }) => (validAfter ?? '') <= today()) ?? versions[0];
}

export function linesOf(sku: string, billId: number): Criteria {
  const ofBill = billId === PLAIN_BILL ? where.isNull('bomId') : where.equals('bomId', billId);
  return allOf(where.equals('sku', sku), ofBill);
}

/** Its lines go with it. */
export function deleteVersion(client: Client, billId: number): Promise<unknown> {
  return rowCommands(client, { typeCode: HEADERS }).remove(`${billId}.${HEADERS}`);
}

/** Answers with the new version's id. */
export async function copyVersion(
  client: Client,
  sku: string,
  sourceId: number,
  validAfter: string,
): Promise<number> {
  const lineCommands = rowCommands(client, { typeCode: BOM_LINES.typeCode });
  const lines = await fetchRows(lineCommands, { data: linesOf(sku, sourceId) });
  const request = { params: { type: HEADERS }, body: { data: { sku, validAfter } } };
  const id = idOf(await client.call(commands.data.add, request));

  const names = BOM_LINES.fields.map(({ name }) => name);
  const data = lines.map((line) => [
    id,
    ...names.map((name) => line[name] ?? null).filter(isScalar),
  ]);
  try {
    await lineCommands.load?.({ header: ['bomId', ...names], data, joinFields: [] });
  } catch (error) {
    // An empty version would replace the bill on its day.
    await deleteVersion(client, id);
    throw error;
  }
  return id;
}
