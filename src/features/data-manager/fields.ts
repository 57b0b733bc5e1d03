import type { CollectionField, Definition } from '../../client/index.ts';
import {
  referenceTo,
  titleOfField,
  valueTypeOfData,
} from '../../protocol/analytics/collections.ts';
import {
  collectionFieldSchema,
  type CollectionFieldInput,
  type DataType,
} from '../../protocol/shapes/collection.ts';
import { titleOfCollection } from '../../tables/collections.ts';
import { amongNames, freeName } from './names.ts';

export function newField(field: CollectionFieldInput): CollectionField {
  return collectionFieldSchema.parse(field);
}

/** A datamart's fields with some of a data source added, under names and labels that tell them apart. */
export function withFieldsOf(
  fields: readonly CollectionField[],
  source: Definition,
  added: readonly CollectionField[],
): CollectionField[] {
  const all = [...fields];
  for (const field of added) {
    const { name, type, dimension, formatType, measureType, conversion } = field;
    const isTaken = amongNames(all.map((other) => other.name));
    const title = titleOfField(field);
    const isTitleTaken = amongNames(all.map(titleOfField))(title);
    all.push(
      newField({
        type,
        dimension,
        formatType,
        measureType,
        conversion,
        name: isTaken(name) ? freeName([`${source.uniqueName} ${name}`], isTaken) : name,
        label: isTitleTaken ? `${title} (${titleOfCollection(source)})` : title,
        source: referenceTo('DMDS', source.uniqueName),
        sourceField: name,
      }),
    );
  }
  return all;
}

/** Whether it can be a key or a dimension, which an amount or a long text cannot. */
export function canGroupBy(type: DataType | null): boolean {
  return type !== null && type !== 'LOB' && valueTypeOfData(type) !== 'decimal';
}
