/** What can be added up and grouped by in some lists: the columns that all of them have. */
import type { AttributeMeta } from '../../../client/index.ts';
import { isNumberFormat } from '../../../protocol/fields.ts';
import { titleOf } from '../../../tables/attributes.ts';
import type { ReportList } from '../report-view.ts';

export interface SummaryColumn {
  /** A field of every item, or the name of an element. */
  value: string;
  label: string;
  formatType: string | null;
}

export interface SummaryColumns {
  numbers: SummaryColumn[];
  groups: SummaryColumn[];
}

function column(value: string, label: string, formatType: string | null = null): SummaryColumn {
  return { value, label, formatType };
}

function columnsOf(
  { kind, configuration }: ReportList,
  metas: readonly AttributeMeta[],
): SummaryColumns {
  const results = metas
    .filter(({ label }) => label !== configuration?.resultElementName)
    .map((meta) => column(meta.label ?? '', titleOf(meta) ?? '', meta.formatType));
  return {
    numbers: [
      column('resultPrice', 'Price', 'MONEY'),
      column('calculatedResultPrice', 'Calculated price', 'MONEY'),
      ...(kind === 'PG' ? [column('activePrice', 'Active price', 'MONEY')] : []),
      // An element with no format may yield numbers as well as text.
      ...results.filter(({ formatType }) => formatType === null || isNumberFormat(formatType)),
    ],
    groups: [
      ...(configuration?.matrixFormulaName ? [column('key2', 'Second key')] : []),
      column('unitOfMeasure', 'Unit'),
      ...results.filter(({ formatType }) => !isNumberFormat(formatType)),
    ],
  };
}

function inAll([first = [], ...others]: SummaryColumn[][]): SummaryColumn[] {
  return first.filter(({ value }) =>
    others.every((list) => list.some((each) => each.value === value)),
  );
}

/** `metas` holds the result columns of each list, in their order. */
export function sharedColumns(
  lists: readonly ReportList[],
  metas: readonly (readonly AttributeMeta[])[],
): SummaryColumns {
  const all = lists.map((list, index) => columnsOf(list, metas[index] ?? []));
  return {
    numbers: inAll(all.map(({ numbers }) => numbers)),
    groups: inAll(all.map(({ groups }) => groups)),
  };
}

/** A label in the middle of a sentence. One such as "ABC class" keeps its capitals. */
export function inSentence(label: string): string {
  return label.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase());
}
