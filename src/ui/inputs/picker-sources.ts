/** Where each kind of picker finds its choices. */
import {
  allOf,
  commands,
  fetchOf,
  rowSchema,
  where,
  type Client,
  type Criteria,
  type Input,
  type Row,
} from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import { CUSTOMERS, PRODUCTS, type MasterType } from '../../protocol/master-types.ts';
import { readCriteria } from '../../protocol/read-criteria.ts';
import { parseTypedId } from '../../protocol/typed-id.ts';
import { wordsIn } from '../grid/columns.ts';
import { findUsers } from '../people/find-people.ts';

export interface Choice {
  value: string;
  label: string;
}

/** Words that the user typed, or the value whose label is wanted. */
export type Wanted = { text: string } | { value: string };

type Source = (
  client: Client,
  input: Input,
  wanted: Wanted,
  signal: AbortSignal,
) => Promise<Choice[]>;

const CHOICES_SHOWN = 30;

const PAGE = { endRow: CHOICES_SHOWN, noCount: true };

function restricted({ filter }: Input, criteria: Criteria): Criteria {
  return allOf(filter && readCriteria(filter), criteria);
}

function masterSource({ typeCode, key, otherFields }: MasterType): Source {
  const nameField = otherFields[0]?.name ?? key.name;
  return async (client, input, wanted, signal) => {
    const data =
      'text' in wanted
        ? restricted(input, wordsIn([key.name, nameField], wanted.text))
        : where.equals(key.name, wanted.value);
    const body = { ...PAGE, data, sortBy: [key.name] };
    const { rows } = await client.call(fetchOf(typeCode, rowSchema), { body, signal });
    return rows.map((row) => {
      const value = toText(row[key.name]);
      return { value, label: [value, toText(row[nameField])].filter(Boolean).join(' · ') };
    });
  };
}

/** A row goes by its one key where it has one, which also finds it in the table's next version. */
function lookupChoice(row: Row): Choice {
  const name = toText(row.name ?? row.lowerBound);
  return { value: row.name == null || 'key1' in row ? row.typedId : name, label: name };
}

function lookupCriteria(wanted: Wanted): Criteria {
  if ('text' in wanted) return wordsIn(['name'], wanted.text);
  const id = parseTypedId(wanted.value)?.id;
  return id === undefined ? where.equals('name', wanted.value) : where.equals('id', id);
}

const lookupSource: Source = async (client, input, wanted, signal) => {
  const params = { tableId: Number(/\d+$/.exec(input.url ?? '')?.[0]) };
  const body = { ...PAGE, data: restricted(input, lookupCriteria(wanted)) };
  const { rows } = await client.call(commands.lookupTables.fetch, { params, body, signal });
  return rows.map((row) => lookupChoice(rowSchema.parse(row)));
};

const userSource: Source = async (client, _input, wanted, signal) => {
  const users = await findUsers(client, 'text' in wanted ? wanted.text : wanted.value, signal);
  return users.map(({ loginName, label }) => ({ value: loginName, label }));
};

const dimensionSource: Source = async (client, input, wanted, signal) => {
  if ('value' in wanted) return [{ value: wanted.value, label: wanted.value }];
  const { source: datamart, fieldName } = input.parameterConfig;
  if (fieldName === null) return [];
  const filter = restricted(
    input,
    allOf(where.notNull(fieldName), wordsIn([fieldName], wanted.text)),
  );
  const query = {
    datamart,
    projections: { value: `"${fieldName}"` },
    filter,
    limit: CHOICES_SHOWN,
  };
  const { rows } = await client.call(commands.analytics.query, {
    body: { data: { query } },
    signal,
  });
  return rows.map(({ value }) => ({ value: toText(value), label: toText(value) }));
};

/** By input type. */
export const PICKER_SOURCES: ReadonlyMap<string, Source> = new Map([
  ['PRODUCT', masterSource(PRODUCTS)],
  ['CUSTOMER', masterSource(CUSTOMERS)],
  ['LOOKUP', lookupSource],
  ['MATRIXLOOKUP', lookupSource],
  ['ANYUSER', userSource],
  ['DMDIMFILTER', dimensionSource],
]);
