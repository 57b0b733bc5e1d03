import type { NavigateOptions } from '@tanstack/react-router';
import type { MasterType } from '../../protocol/master-types.ts';
import type { MasterTables } from '../../tables/master-tables.ts';
import type { Table } from '../../tables/table.ts';
import type { GridView } from '../../ui/grid/grid-state.ts';

export type MasterDataView = GridView & { table?: string; bill?: string };

export interface ViewProps {
  view: MasterDataView;
  onViewChange: (change: MasterDataView) => void;
}

/** A search, a filter or a sort order belongs to one table, so it goes when another is shown. */
export function viewOf(table: string | undefined): MasterDataView {
  return { table, bill: undefined, q: undefined, sort: undefined, filter: undefined };
}

/** How a URL names a table. */
export function nameOf({ address }: Table): string {
  return address.part ?? address.typeCode;
}

export function relatedTables({ extensions, details }: MasterTables): Table[] {
  return [...extensions, ...details];
}

export function detailsLink(master: MasterType, key: string): NavigateOptions {
  return { to: `/${master.noun}s/details`, search: { key } };
}
