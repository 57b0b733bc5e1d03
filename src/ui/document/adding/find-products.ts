import { fetchOf, rowSchema, where, type Client, type Criteria } from '../../../client/index.ts';
import { toText } from '../../../protocol/json.ts';
import { wordsIn } from '../../grid/columns.ts';

export interface Product {
  sku: string;
  label: string;
}

const MATCHES_SHOWN = 12;
const SKUS_PER_REQUEST = 1000;

async function fetchProducts(
  client: Client,
  data: Criteria,
  endRow: number,
  signal?: AbortSignal,
): Promise<Product[]> {
  const body = { data, endRow, sortBy: ['sku'], noCount: true };
  const { rows } = await client.call(fetchOf('P', rowSchema), { body, signal });
  return rows.map((row) => ({ sku: toText(row.sku), label: toText(row.label) }));
}

/** By words of the SKU or the name. A product with exactly that SKU comes first. */
export async function searchProducts(
  client: Client,
  text: string,
  signal?: AbortSignal,
): Promise<Product[]> {
  const [exact, found] = await Promise.all([
    fetchProducts(client, where.inSet('sku', spellingsOf(text)), 1, signal),
    fetchProducts(client, wordsIn(['sku', 'label'], text), MATCHES_SHOWN, signal),
  ]);
  return [...exact, ...found.filter(({ sku }) => sku !== exact[0]?.sku)];
}

/** People type codes in small letters. */
function spellingsOf(sku: string): string[] {
  return [...new Set([sku, sku.toUpperCase()])];
}

/** For each of the texts that is a SKU, how the product spells it. */
export async function knownSkus(
  client: Client,
  texts: readonly string[],
): Promise<Map<string, string>> {
  const candidates = [...new Set(texts.filter(Boolean).flatMap(spellingsOf))];
  const known = new Set<string>();
  for (let start = 0; start < candidates.length; start += SKUS_PER_REQUEST) {
    const some = candidates.slice(start, start + SKUS_PER_REQUEST);
    for (const { sku } of await fetchProducts(client, where.inSet('sku', some), some.length))
      known.add(sku);
  }
  return new Map(
    texts.flatMap((text) => {
      const sku = spellingsOf(text).find((spelling) => known.has(spelling));
      return sku === undefined ? [] : [[text, sku]];
    }),
  );
}
