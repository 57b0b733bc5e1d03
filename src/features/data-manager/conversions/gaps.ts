/** Finds the exchange rates and unit factors that a datamart lacks, by asking it as a chart would. */
import {
  ApiError,
  commands,
  where,
  type Client,
  type Collection,
  type CollectionField,
  type Criteria,
  type JsonObject,
} from '../../../client/index.ts';
import { fieldWithRole, Lacking } from '../../../protocol/analytics/collections.ts';
import { toText } from '../../../protocol/json.ts';
import { referenceOf } from '../../../tables/collections.ts';

export interface Gap {
  kind: 'rate' | 'factor';
  /** The server's own words. */
  message: string;
  /** Empty where it is not known. */
  from: string;
  to: string;
  /** The first pricing date of the rows that need it. */
  firstDay: string | null;
}

/** Each costs a query. */
const CODES_CHECKED = 30;

class Probe {
  private readonly client: Client;
  private readonly datamart: Collection;

  constructor(client: Client, datamart: Collection) {
    this.client = client;
    this.datamart = datamart;
  }

  private async query(
    projections: Record<string, string>,
    filter?: Criteria,
  ): Promise<JsonObject[]> {
    const query = {
      datamart: referenceOf(this.datamart),
      projections,
      filter: filter && { ...filter },
      limit: CODES_CHECKED,
    };
    return (await this.client.call(commands.analytics.query, { body: { data: { query } } })).rows;
  }

  /** Why the fields cannot be added up, or null if they can. */
  private async refusalOf(fields: CollectionField[], filter?: Criteria): Promise<string | null> {
    if (fields.length === 0) return null;
    const sums = fields.map(({ name }, index): [string, string] => [`sum${index}`, `SUM(${name})`]);
    try {
      await this.query(Object.fromEntries(sums), filter);
      return null;
    } catch (error) {
      const reasons = error instanceof ApiError ? error.fieldErrors : {};
      const reason = reasons[Lacking.rate] ?? reasons[Lacking.factor];
      if (reason === undefined) throw error;
      return reason;
    }
  }

  /** One for each currency or unit that is at fault, since a refusal names only the first. */
  async gapsOf(kind: Gap['kind'], to: string): Promise<Gap[]> {
    const fields = this.datamart.fields.filter(({ expression }) => expression === null);
    const figures = fields.filter(({ type }) => type === (kind === 'rate' ? 'MONEY' : 'QUANTITY'));
    const message = await this.refusalOf(figures);
    if (message === null) return [];

    const code = fields.find(({ type }) => type === (kind === 'rate' ? 'CURRENCY' : 'UOM'));
    const date = fieldWithRole(fields, 'PRICINGDATE');
    const whole = { kind, message, from: '', to, firstDay: null };
    if (!code) return [whole];

    const gaps: Gap[] = [];
    const projections = { code: code.name, ...(date && { firstDay: `MIN(${date.name})` }) };
    for (const row of await this.query(projections, where.notNull(code.name))) {
      const from = toText(row.code);
      const own = await this.refusalOf(figures, where.equals(code.name, from));
      if (own) gaps.push({ kind, message: own, from, to, firstDay: toText(row.firstDay) || null });
    }
    return gaps.length > 0 ? gaps : [whole];
  }
}

export async function findGaps(
  client: Client,
  datamart: Collection,
  baseUnit: string | null,
): Promise<Gap[]> {
  const probe = new Probe(client, datamart);
  const factors = await probe.gapsOf('factor', datamart.baseUomCode ?? baseUnit ?? '');
  const rates = await probe.gapsOf('rate', datamart.defaultCurrency ?? '');
  // A price per unit can fail for its unit too.
  return [
    ...rates.filter((rate) => factors.every((it) => it.message !== rate.message)),
    ...factors,
  ];
}
