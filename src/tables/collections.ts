/** Data sources and datamarts as tables. */
import {
  commands,
  type Client,
  type Collection,
  type CollectionField,
  type Definition,
} from '../client/index.ts';
import {
  formatTypeOfField,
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

function tableField(field: CollectionField, isStored: boolean): Field {
  return {
    name: field.name,
    title: titleOfField(field),
    type: valueTypeOfData(field.type),
    formatType: formatTypeOfField(field),
    required: field.key,
    readOnly: field.key,
    isCalculated: !isStored || field.system || field.expression !== null,
  };
}

/** A field that aggregates has no value in a single row, and is left out. */
export function collectionTable(collection: Collection, converted?: Converted): Table {
  const { uniqueName } = collection;
  const typeCode = codeOf(collection);
  const fields = collection.fields.filter(({ aggregation }) => !aggregation);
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
  return {
    update: async (body) => (await client.call(analytics.update, { params, body })).row,
    remove: (typedId) => client.call(analytics.delete, { params, body: { data: { typedId } } }),
    add: (data) => client.call(analytics.add, { params, body: { data } }),
    load({ header, data }) {
      const body = { data: { header, data, options: { direct2ds: true } } };
      return client.call(analytics.load, { params, body, timeoutMs });
    },
    massEdit(filterCriteria, edit) {
      const body = { data: { ...edit, filterCriteria } };
      return client.call(analytics.massEdit, { params, body, timeoutMs });
    },
  };
}
