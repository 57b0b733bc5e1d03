import type { ReactNode } from 'react';
import type { Criteria, FetchQuery, JsonObject, Page, Row } from '../../client/index.ts';
import type { ValueType } from '../../protocol/fields.ts';

export interface GridColumn<R extends Row = Row> {
  name: string;
  title: string;
  /** The name that logics use, where it differs from the title. */
  label?: string | null;
  type: ValueType;
  formatType?: string | null;
  required?: boolean;
  editable?: boolean | ((row: R) => boolean);
  /** Pinned, and named in messages about the row. */
  identifiesRow?: boolean;
  /** Whether the quick search looks here. Text columns are searched unless this is false. */
  searchable?: boolean;
  width?: number;
  /** Takes the width that is left over. */
  grows?: boolean;
  emphasised?: boolean;
  currencyOf?: (row: R) => string | null;
  render?: (row: R) => ReactNode;
}

/** Where a grid's rows come from and where its edits go. */
export interface GridSource<R extends Row = Row> {
  /** Names the table. Its edits are kept under this name while the user is elsewhere. */
  key: string;
  /** What one row is, as in "3 products". */
  noun: string;
  fetch: (query: FetchQuery & { data: Criteria }, signal?: AbortSignal) => Promise<Page<R>>;
  /** Answers with the row as it is stored, or null if the server does not send it back. */
  save?: (update: { data: JsonObject; oldValues: R }) => Promise<R | null>;
}

/** The part of a grid's state that lives in the URL. */
export interface GridView {
  q?: string;
  /** Field names separated by commas, each with a leading minus for descending order. */
  sort?: string;
}
