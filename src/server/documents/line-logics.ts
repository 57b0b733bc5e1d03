/** Finds the logic of each product in a document, and the inputs that it asks for. */
import type { JsonObject } from '../../protocol/json.ts';
import { CUSTOMER_INPUT } from '../../protocol/shapes/document.ts';
import type { Logic } from '../../protocol/shapes/logic.ts';
import type { Context } from '../context.ts';
import { productsWith, type Product } from '../lists/products.ts';
import { findLogic, getLogic } from '../logics/find.ts';
import { runForEach } from '../logics/run.ts';
import { readSetting } from '../settings/store.ts';
import type { DeclarationReader, Declared } from './declared-inputs.ts';

export interface ProductSetup {
  product: Product;
  /** Null if the product has none, and the partition no default. */
  logic: Logic | null;
  declared: readonly Declared[];
  /** Whether the logic got to its end, or else may have left inputs undeclared. */
  isFullyDeclared: boolean;
}

interface Request {
  skus: readonly string[];
  /** With none, each product's own logic, or else the default one. */
  logicName: string | null;
  targetDate: string;
  headerValues: JsonObject;
  reader: DeclarationReader;
}

async function productsByLogic(
  context: Context,
  products: Product[],
  { logicName, targetDate }: Request,
): Promise<{ logic: Logic | null; products: Product[] }[]> {
  if (logicName) return [{ logic: await getLogic(context, logicName, targetDate), products }];

  const defaultName = await readSetting(context, 'defaultFormula');
  const standard = defaultName ? await findLogic(context, defaultName, targetDate) : null;
  const groups = [];
  for (const name of new Set(products.map(({ formulaName }) => formulaName))) {
    const own = name === null ? null : await findLogic(context, name, targetDate);
    const ofName = products.filter(({ formulaName }) => formulaName === name);
    groups.push({ logic: own ?? standard, products: ofName });
  }
  return groups;
}

/** By SKU. An unknown one has no entry. */
export async function setUpProducts(
  context: Context,
  request: Request,
): Promise<Map<string, ProductSetup>> {
  const { skus, targetDate, headerValues, reader } = request;
  const setups = new Map<string, ProductSetup>();
  if (skus.length === 0) return setups;
  const known = await productsWith(context, skus);

  for (const { logic, products } of await productsByLogic(context, known, request)) {
    if (!logic) {
      for (const product of products) {
        setups.set(product.sku, { product, logic, declared: [], isFullyDeclared: false });
      }
      continue;
    }
    const run = { logic, mode: 'inputs', targetDate, inputs: headerValues } as const;
    const runs = await runForEach(context, run, products, ({ sku }) => ({ sku }));
    for (const { item: product, outcome } of runs) {
      // The customer is chosen once, in the header.
      const declared = reader
        .read(outcome.inputs)
        .filter(({ input }) => input.name !== CUSTOMER_INPUT);
      setups.set(product.sku, { product, logic, declared, isFullyDeclared: !outcome.failure });
    }
  }
  return setups;
}
