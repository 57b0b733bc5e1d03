import { commands, where, type Client, type User } from '../../../client/index.ts';
import { toText } from '../../../protocol/json.ts';
import { Limits } from '../../../protocol/limits.ts';
import { CUSTOMERS, PRODUCTS } from '../../../protocol/master-types.ts';
import { hasPermission } from '../../../protocol/permissions.ts';
import { fetchBaseSettings } from '../base-settings.ts';
import type { Surroundings } from './propose.ts';

/** "Invoices 2031" for invoices_2031.csv. */
function labelOf(fileName: string): string {
  const words = fileName
    .replace(/\.\w+$/, '')
    .replaceAll('_', ' ')
    .trim();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** What the partition contributes to a proposal. */
export async function fetchSurroundings(
  { client, user }: { client: Client; user: Pick<User, 'roleNames'> },
  fileName: string,
): Promise<Omit<Surroundings, 'findKey'>> {
  const { baseCurrency, baseUom } = await fetchBaseSettings(client);
  return {
    label: labelOf(fileName),
    baseCurrency,
    baseUnit: baseUom,
    async findKnown(master, values) {
      if (!hasPermission(user.roleNames, `${master}s.view`)) return null;
      const { typeCode, key } = master === 'product' ? PRODUCTS : CUSTOMERS;
      const params = { type: typeCode };
      const any = await client.call(commands.data.fetch, { params, body: { endRow: 1 } });
      if (any.rows.length === 0) return null;
      const keys = values.filter((value) => value.length <= Limits.keyLength);
      const body = { data: where.inSet(key.name, keys), endRow: keys.length };
      const { rows } = await client.call(commands.data.fetch, { params, body });
      return new Set(rows.map((row) => toText(row[key.name])));
    },
  };
}
