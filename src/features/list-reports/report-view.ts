import type { ComboboxData } from '@mantine/core';
import { findListType, type ListType } from '../../protocol/list-types.ts';
import type { Note } from '../../ui/AlertNotes.tsx';
import type { GridView } from '../../ui/grid/grid-state.ts';
import { groupedBy } from '../../ui/grouped-by.ts';
import { calculationStatus } from '../../ui/jobs/status.ts';
import { KIND_NAMES, type KnownList } from '../../ui/lists/reports/known-lists.ts';

/** A report's state in the URL. */
export interface ReportView extends GridView {
  /** Typed ids, separated by commas. A comparison takes the first two. */
  lists?: string;
  /** As `writeFigures` spells them. */
  figures?: string;
  /** The fields to group by. */
  product?: string;
  item?: string;
  /** Set to count the items of all lists as one. */
  together?: string;
  currency?: string;
  /** The figure that the chart shows. */
  chart?: string;
  outcome?: string;
}

export interface ReportList extends KnownList {
  type: ListType;
}

export interface ReportProps {
  /** All that the user may choose from. */
  lists: readonly ReportList[];
  view: ReportView;
  onViewChange: (change: ReportView) => void;
}

export function withTypes(lists: readonly KnownList[]): ReportList[] {
  return lists.flatMap((list) => {
    const type = findListType(list.kind);
    return type ? { ...list, type } : [];
  });
}

/** In the order of the URL. Undefined stands for one that is not chosen, or cannot be found. */
export function namedLists(
  lists: readonly ReportList[],
  typedIds = '',
): (ReportList | undefined)[] {
  return typedIds.split(',').map((typedId) => lists.find((list) => list.typedId === typedId));
}

export function listChoices(lists: readonly ReportList[]): ComboboxData {
  return groupedBy(lists, ({ kind }) => `${KIND_NAMES[kind]}s`).map(([group, members]) => ({
    group,
    items: members.map(({ typedId, title }) => ({ value: typedId, label: title })),
  }));
}

function caveatOf(list: ReportList | undefined): string | null {
  if (!list) return 'A list in this address has been deleted, or you may not see it.';
  if (calculationStatus(list)) return `${list.title} is not fully calculated.`;
  return list.writeOnlyChangedItems
    ? `${list.title} holds only the items whose price changed.`
    : null;
}

/** What a reader has to know of the lists before trusting the figures. */
export function caveatsOf({ lists, view }: ReportProps): Note[] {
  const typedIds = view.lists?.split(',').filter(Boolean) ?? [];
  const caveats = typedIds.map((typedId) =>
    caveatOf(lists.find((list) => list.typedId === typedId)),
  );
  return [...new Set(caveats)].flatMap((message) => (message ? { message, isSevere: false } : []));
}
