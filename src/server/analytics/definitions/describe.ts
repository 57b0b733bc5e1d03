import { isNumberData, type CollectionCode } from '../../../protocol/analytics/collections.ts';
import type { JsonObject } from '../../../protocol/json.ts';
import type { Definition } from '../../../protocol/shapes/collection.ts';

/** With the flags that other clients read, which all follow from the rest. */
export function describeDefinition(definition: Definition, code: CollectionCode): JsonObject {
  const fields = definition.fields.map((field) => ({
    ...field,
    calculated: field.expression !== null,
    persisted: field.expression === null,
    numeric: isNumberData(field.type),
    time:
      field.type === 'DATE' ||
      field.type === 'DATETIME' ||
      field.functionalType === 'TIMEDIMENSION',
  }));
  return { ...definition, fields, type: code === 'DM' ? 'DATAMART' : 'DATASOURCE' };
}
