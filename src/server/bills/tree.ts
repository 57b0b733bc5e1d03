import { Decimal } from '../../protocol/decimal.ts';
import { quote } from '../../protocol/fields.ts';
import { toDecimal, toText, type JsonObject } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import type { BillNode, BillTotal } from '../../protocol/shapes/bills.ts';
import type { Context } from '../context.ts';
import { Refusal } from '../refusal.ts';
import { billsInForce, linesOf, productLabels, refuseForeignBill } from './read.ts';

type LinesBySku = Map<string, JsonObject[]>;
type Node = BillNode & { totalQuantity: Decimal };

function tooLarge(sku: string): Refusal {
  const limits = `${Limits.billLines} lines or ${Limits.billLevels} levels`;
  return new Refusal(`With its components' bills, that of ${quote(sku)} has more than ${limits}.`);
}

/** Reads one level at a time, and each product's bill once. */
async function readLevels(
  context: Context,
  root: string,
  bomId?: number,
  date?: string,
): Promise<LinesBySku> {
  const bySku: LinesBySku = new Map();
  let bills =
    bomId === undefined ? await billsInForce(context, [root], date) : new Map([[root, bomId]]);
  let room: number = Limits.billLines;

  for (let level = 0; bills.size > 0; level += 1) {
    const lines = await linesOf(context, bills, room + 1);
    room -= lines.length;
    if (room < 0 || level > Limits.billLevels) throw tooLarge(root);

    for (const sku of bills.keys()) bySku.set(sku, []);
    for (const line of lines) bySku.get(toText(line.sku))?.push(line);
    const components = lines.map((line) => toText(line.subComponentSku));
    bills = await billsInForce(
      context,
      components.filter((sku) => sku && !bySku.has(sku)),
      date,
    );
  }
  return bySku;
}

/** Exact as far as a stored number goes. Without a bound the digits would grow with each level. */
function product(left: Decimal, right: Decimal): Decimal {
  const exact = left.times(right);
  return exact.round(Math.min(exact.scale, Limits.numberDigits)).withoutTrailingZeros();
}

/** Each line is followed by the lines of its component's bill. */
export async function billTree(
  context: Context,
  root: string,
  bomId?: number,
  date?: string,
): Promise<Node[]> {
  if (bomId !== undefined) await refuseForeignBill(context, root, bomId);
  const linesBySku = await readLevels(context, root, bomId, date);
  const labels = await productLabels(context, [...linesBySku.keys()]);
  const nodes: Node[] = [];

  function expand(sku: string, parent: Node | null, level: number): void {
    for (const line of linesBySku.get(sku) ?? []) {
      if (nodes.length >= Limits.billLines || level > Limits.billLevels) throw tooLarge(root);
      const component = toText(line.subComponentSku);
      const quantity = toDecimal(line.quantity) ?? Decimal.ZERO;
      const node: Node = {
        id: nodes.length + 1,
        parentId: parent?.id ?? 0,
        label: component || toText(line.rawMaterial),
        productLabel: labels.get(component) ?? null,
        type: toText(line.type),
        category: toText(line.category) || null,
        unit: toText(line.additionalInfo4) || null,
        quantity,
        totalQuantity: product(parent?.totalQuantity ?? Decimal.ONE, quantity),
      };
      nodes.push(node);
      if (component) expand(component, node, level + 1);
    }
  }
  expand(root, null, 1);
  return nodes;
}

/** Sums the leaves. Quantities in different units or categories are never added up. */
export function rollUp(nodes: readonly Node[]): BillTotal[] {
  const parents = new Set(nodes.map(({ parentId }) => parentId));
  const totals = new Map<string, BillTotal>();
  for (const { id, label, type, category, unit, productLabel, totalQuantity } of nodes) {
    if (parents.has(id)) continue;
    const key = JSON.stringify([label, type, category, unit]);
    const sum = totalQuantity.plus(totals.get(key)?.quantity ?? Decimal.ZERO);
    const quantity = sum.withoutTrailingZeros();
    totals.set(key, { rawMaterial: label, productLabel, type, category, unit, quantity });
  }
  return [...totals.values()];
}
