/** Data sources and datamarts as tables. */
import {
  ChunkedLoad,
  commands,
  randomId,
  type Client,
  type Collection,
  type CollectionField,
  type Definition,
} from '../client/index.ts';
import {
  formatTypeOfField,
  nameIn,
  referenceTo,
  titleOfField,
  valueTypeOfData,
  type CollectionCode,
} from '../protocol/analytics/collections.ts';
import {
  BULK_TIMEOUT_MS,
  type Field,
  type RowCommands,
  type Table,
  type TableAddress,
} from './table.ts';

/** Asks for amounts and quantities as a query sees them. Null is the collection's default currency. */
export interface Converted {
  currency: string | null;
}

interface CollectionRows {
  /** Such as `DM.Sales`. */
  collection: string;
  converted: Converted | null;
}

export function codeOf({ typedId }: Pick<Collection, 'typedId'>): CollectionCode {
  return typedId.endsWith('.DMDS') ? 'DMDS' : 'DM';
}

/** Such as `DM.Sales`. */
export function referenceOf(collection: Pick<Collection, 'typedId' | 'uniqueName'>): string {
  return referenceTo(codeOf(collection), collection.uniqueName);
}

export function titleOfCollection({
  label,
  uniqueName,
}: Pick<Definition, 'label' | 'uniqueName'>): string {
  return label ?? uniqueName;
}

/** Null for the address of any other table. */
export function collectionAt({ typeCode, part = '' }: TableAddress): CollectionRows | null {
  if (typeCode !== 'DM' && typeCode !== 'DMDS') return null;
  const [name = '', currency] = part.split('/');
  return {
    collection: referenceTo(typeCode, name),
    converted: currency === undefined ? null : { currency: currency || null },
  };
}

const ROW_KEY_SUFFIX = '_RowKey';

/**
 * A data source needs a key, so one whose columns do not tell its rows apart has this field. The app
 * fills it, and shows the source as a table with no key.
 */
export function rowKeyNameOf(sourceName: string): string {
  return sourceName + ROW_KEY_SUFFIX;
}

export function isRowKey({ name, key }: CollectionField): boolean {
  return key && name.endsWith(ROW_KEY_SUFFIX);
}

/** By a typed id, or a name such as `DMDS.Sales`. */
export async function fetchCollection(client: Client, reference: string): Promise<Collection> {
  const params = { typeOrCollection: reference };
  const [collection] = await client.call(commands.analytics.collections, { params });
  if (!collection) throw new Error(`${nameIn(reference)} is not deployed.`);
  return collection;
}

function tableField(field: CollectionField, isStored: boolean): Field {
  return {
    name: field.name,
    title: titleOfField(field),
    // A file's column is also matched by this, whatever the field has been renamed to.
    label: isStored ? field.sourceField : null,
    type: valueTypeOfData(field.type),
    formatType: formatTypeOfField(field),
    required: field.key && field.functionalType !== 'ALT-KEY',
    readOnly: field.key,
    isCalculated: !isStored || field.system || field.expression !== null,
  };
}

/** A field that aggregates has no value in a single row, and is left out. */
export function collectionTable(
  collection: Pick<Collection, 'typedId' | 'uniqueName' | 'label' | 'fields'>,
  converted?: Converted,
): Table {
  const { uniqueName } = collection;
  const typeCode = codeOf(collection);
  const fields = collection.fields.filter((field) => !field.aggregation && !isRowKey(field));
  const isStored = typeCode === 'DMDS' && !converted;
  return {
    address: {
      typeCode,
      part: converted ? `${uniqueName}/${converted.currency ?? ''}` : uniqueName,
    },
    title: titleOfCollection(collection),
    noun: 'row',
    fields: fields.map((field) => tableField(field, isStored)),
    businessKey: fields.filter(({ key }) => key).map(({ name }) => name),
  };
}

/** The server takes these for a data source only. */
export function collectionCommands(client: Client, collection: string): Omit<RowCommands, 'fetch'> {
  const { analytics } = commands;
  const params = { collection };
  const timeoutMs = BULK_TIMEOUT_MS;

  async function rowKeyName(): Promise<string | undefined> {
    return (await fetchCollection(client, collection)).fields.find(isRowKey)?.name;
  }

  return {
    update: async (body) => (await client.call(analytics.update, { params, body })).row,
    remove: (typedId) => client.call(analytics.delete, { params, body: { data: { typedId } } }),
    async add(values) {
      const rowKey = await rowKeyName();
      const data = rowKey ? { ...values, [rowKey]: randomId() } : values;
      return client.call(analytics.add, { params, body: { data } });
    },
    async load({ header, data }) {
      const rowKey = await rowKeyName();
      const resourceId = randomId();
      const chunks = new ChunkedLoad(client, {
        source: nameIn(collection),
        resourceId,
        flushes: true,
      });
      if (!rowKey) return chunks.send(header, data);
      const keyed = data.map((row, index) => [...row, `${resourceId}-${index}`]);
      return chunks.send([...header, rowKey], keyed);
    },
    massEdit(filterCriteria, edit) {
      const body = { data: { ...edit, filterCriteria } };
      return client.call(analytics.massEdit, { params, body, timeoutMs });
    },
  };
}
