import { where } from '../../protocol/criteria.ts';
import { toText } from '../../protocol/json.ts';
import { PRODUCTS } from '../../protocol/master-types.ts';
import { parseTypedId } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { masterTable } from '../master-data/tables.ts';
import { missing } from '../refusal.ts';
import { findRows } from '../tables/read.ts';

interface ProductChoice {
  sku?: string;
  logicName: string | null;
}

/** `name` is a SKU or a typed id, or empty for no product. */
export async function chooseProduct(context: Context, name: string): Promise<ProductChoice> {
  if (name === '') return { logicName: null };
  const typedId = parseTypedId(name);
  const criteria =
    typedId?.typeCode === 'P' ? where.equals('id', typedId.id) : where.equals('sku', name);
  const [product] = await findRows(context, await masterTable(context, PRODUCTS), { criteria });
  if (!product) throw missing(`product "${name}"`);
  return { sku: toText(product.sku), logicName: toText(product.formulaName) || null };
}
