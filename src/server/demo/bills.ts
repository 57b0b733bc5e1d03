/** Pumps are built from motors and bought parts, and the motors have bills of their own. */
import { Decimal } from '../../protocol/decimal.ts';
import type { Json } from '../../protocol/json.ts';
import { billLineTable } from '../bills/tables.ts';
import type { Context } from '../context.ts';
import type { SampleProduct } from './catalogue.ts';
import { load } from './content.ts';

const PUMPS_WITH_BILLS = 40;
const HEADER = ['sku', 'subComponentSku', 'rawMaterial', 'quantity', 'additionalInfo4', 'category'];

function componentFor(owner: SampleProduct, family: string, all: SampleProduct[]): SampleProduct[] {
  const fitting = all.findLast((part) => part.family === family && part.size === owner.size);
  return fitting ? [fitting] : [];
}

function componentLines(
  owner: SampleProduct,
  counts: Record<string, number>,
  all: SampleProduct[],
): Json[][] {
  return Object.entries(counts).flatMap(([family, count]) =>
    componentFor(owner, family, all).map(({ sku }) => [owner.sku, sku, null, count, 'EA', 'Parts']),
  );
}

/** `base` is what a DN50 product takes. */
function materialLine(owner: SampleProduct, name: string, base: string, unit: string): Json[] {
  const factor = new Decimal(BigInt(Number(owner.size.slice(2)) + 50), 2);
  const category = unit === 'kg' ? 'Material' : 'Production';
  return [owner.sku, null, name, Decimal.from(base).times(factor).round(2), unit, category];
}

function pumpLines(pump: SampleProduct, all: SampleProduct[]): Json[][] {
  const counts = { 'Induction motor': 1, 'Mechanical seal': 1, Flange: 2, 'Flange gasket': 2 };
  return [
    ...componentLines(pump, counts, all),
    materialLine(pump, `Casting, ${pump.material}`, '14', 'kg'),
    materialLine(pump, 'Labour', '2.5', 'h'),
    materialLine(pump, 'Electricity', '18', 'kWh'),
  ];
}

function motorLines(motor: SampleProduct, all: SampleProduct[]): Json[][] {
  return [
    ...componentLines(motor, { 'Mechanical seal': 2 }, all),
    materialLine(motor, 'Copper wire', '3.2', 'kg'),
    materialLine(motor, 'Electrical steel', '9', 'kg'),
    materialLine(motor, 'Labour', '1.5', 'h'),
    materialLine(motor, 'Electricity', '11', 'kWh'),
  ];
}

function sealLines(seal: SampleProduct): Json[][] {
  return [
    materialLine(seal, 'Silicon carbide', '0.08', 'kg'),
    materialLine(seal, 'Labour', '0.1', 'h'),
  ];
}

export async function installBills(context: Context, all: SampleProduct[]): Promise<void> {
  const pumps = all.filter(({ group }) => group.name === 'Pumps').slice(0, PUMPS_WITH_BILLS);
  const used = (family: string): SampleProduct[] => [
    ...new Set(pumps.flatMap((pump) => componentFor(pump, family, all))),
  ];
  await load(context, billLineTable(context), HEADER, [
    ...pumps.flatMap((pump) => pumpLines(pump, all)),
    ...used('Induction motor').flatMap((motor) => motorLines(motor, all)),
    ...used('Mechanical seal').flatMap(sealLines),
  ]);
}
