import type { AttributeMeta, CalculatedList, ListType, PriceList } from '../../client/index.ts';
import type { GridView } from '../grid/grid-state.ts';

/** Only a price list is revised, and approved as a whole. */
export type ListHeader = CalculatedList &
  Partial<Pick<PriceList, 'workflowStatus' | 'approvalState' | 'previousPricelistId'>>;

/** A list with what its screen needs. `ListLoader` supplies it. */
export interface OpenList<Header extends ListHeader = ListHeader> {
  type: ListType;
  id: number;
  header: Header;
  /** Which element each result attribute holds. `label` is the element's name. */
  results: readonly AttributeMeta[];
}

/** The part of a list's screen that lives in the URL. */
export interface ListView extends GridView {
  /** The id of the item whose panel is open. */
  item?: string;
  /** Set to show only the items with alerts. */
  alerts?: string;
  /** Set to show the header's chart. */
  chart?: string;
}

export interface ListViewProps<View extends ListView = ListView> {
  view: View;
  onViewChange: (change: View) => void;
}
