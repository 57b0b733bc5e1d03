import type { Criteria, FetchQuery, JsonObject, Page, Row, Scalar } from '../client/index.ts';
import type { ValueType } from '../protocol/fields.ts';
import type { MassEditRecord } from '../protocol/shapes/requests.ts';

export interface Field {
  name: string;
  title: string;
  /** The name that logics use, where it differs from the title. */
  label?: string | null;
  type: ValueType;
  formatType?: string | null;
  required?: boolean;
  /** A file may still set it, unless it is also `isCalculated`. */
  readOnly?: boolean;
  /** Only the server sets it. */
  isCalculated?: boolean;
  /** An attribute that the partition has not named. A file can fill it. */
  isSpare?: boolean;
  /** A key that is text only because it was given no type. */
  mayHoldDays?: boolean;
  /** The values that an editor offers. */
  options?: readonly string[];
  /** What is shown and exported in place of the value. Such a field cannot be filtered. */
  textOf?: (row: Row) => string;
  /** For a related field, its own table and its name there. */
  origin?: { address: TableAddress; name: string };
}

/** Says which table is meant. It is plain data, so that unsaved edits can be stored with it. */
export interface TableAddress {
  typeCode: string;
  /** The name of an extension or a datamart, or the id of a parameter table or a list. */
  part?: string;
}

export interface Load {
  header: string[];
  data: Scalar[][];
  joinFields: string[];
}

/** For a write to many rows at once. */
export const BULK_TIMEOUT_MS = 5 * 60_000;

/** What can be done to a table's rows. An operation that the table lacks is absent. */
export interface RowCommands {
  fetch: (query: FetchQuery & { data: Criteria }, signal?: AbortSignal) => Promise<Page<Row>>;
  /** Answers with the row as it is stored, or null if the server does not send it back. */
  update: (request: { data: JsonObject; oldValues: JsonObject }) => Promise<Row | null>;
  remove: (typedId: string) => Promise<unknown>;
  /** Deletes all that match, or none. */
  removeMatching?: (filter: Criteria) => Promise<unknown>;
  add?: (data: JsonObject) => Promise<unknown>;
  /** Stores all the rows or none. Fields that the header lacks keep their values. */
  load?: (load: Load) => Promise<unknown>;
  /** Answers with the number of rows changed, if the server tells. */
  massEdit?: (filter: Criteria, edit: MassEditRecord) => Promise<number | null>;
}

/** One of the API's tables, as the grid, the importer and the exporter see it. */
export interface Table {
  address: TableAddress;
  title: string;
  /** What one row is, as in "3 products". */
  noun: string;
  fields: readonly Field[];
  /** Fields of other tables, which a filter may name. */
  relatedFields?: readonly Field[];
  /** What a file's rows are matched by. A part that is not required may be empty. */
  businessKey: readonly string[];
  /** Several rows may have one key, as when a bill of materials lists a part twice. */
  keyMayRepeat?: boolean;
}

export function keyOf({ typeCode, part }: TableAddress): string {
  return part === undefined ? typeCode : `${typeCode}/${part}`;
}
