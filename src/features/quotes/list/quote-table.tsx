import type { Row } from '../../../client/index.ts';
import { toCalendarDate } from '../../../protocol/dates.ts';
import { toText } from '../../../protocol/json.ts';
import { DEFAULT_QUOTE_TYPE, type QuoteType } from '../../../protocol/shapes/quote.ts';
import type { Table } from '../../../tables/table.ts';
import type { GridColumn } from '../../../ui/grid/columns.ts';
import { labelOfType } from '../queries.ts';
import { QuoteStatusBadge } from '../QuoteStatusBadge.tsx';
import { stateOf, STATES, type Standing } from '../states.ts';

function standingOf(row: Row): Standing {
  return {
    quoteStatus: toText(row.quoteStatus),
    workflowStatus: toText(row.workflowStatus),
    expiryDate: toCalendarDate(row.expiryDate),
  };
}

export function currencyOf(row: Row): string {
  return toText(row.currency);
}

/** Only Pricedesk's list has these. */
const FIGURES: readonly GridColumn[] = [
  {
    name: 'total',
    title: 'Total',
    type: 'decimal',
    formatType: 'MONEY',
    currencyOf,
    width: 116,
    emphasised: true,
  },
  { name: 'currency', title: 'Currency', type: 'text', searchable: false, width: 96 },
  { name: 'numberOfLines', title: 'Lines', type: 'integer', hidden: true },
];

export function quoteTable(
  types: readonly QuoteType[],
  hasFigures: boolean,
): Table & { fields: GridColumn[] } {
  function typeOf(row: Row): string {
    const uniqueName = toText(row.quoteType) || DEFAULT_QUOTE_TYPE;
    return labelOfType(
      types.find((type) => type.uniqueName === uniqueName) ?? { uniqueName, label: null },
    );
  }

  const columns: GridColumn[] = [
    { name: 'uniqueName', title: 'Quote', type: 'text', identifiesRow: true, width: 108 },
    { name: 'label', title: 'Name', type: 'text', width: 170, grows: true },
    { name: 'customerName', title: 'Customer', type: 'text', width: 156 },
    { name: 'customerId', title: 'Customer no.', type: 'text', hidden: true },
    {
      name: 'quoteStatus',
      title: 'Status',
      type: 'text',
      searchable: false,
      width: 160,
      textOf: (row) => STATES[stateOf(standingOf(row))].label,
      render: (row) => <QuoteStatusBadge quote={standingOf(row)} />,
    },
    ...(hasFigures ? FIGURES : []),
    { name: 'targetDate', title: 'Valid from', type: 'date', hidden: true },
    { name: 'expiryDate', title: 'Valid until', type: 'date', width: 112 },
    {
      name: 'quoteType',
      title: 'Type',
      type: 'text',
      searchable: false,
      textOf: typeOf,
      hidden: types.length < 2,
    },
    { name: 'externalRef', title: 'Reference', type: 'text', hidden: true },
    { name: 'lostReason', title: 'Lost because of', type: 'text', hidden: true },
    { name: 'lostReasonComment', title: 'Comment on the loss', type: 'text', hidden: true },
    { name: 'createdByName', title: 'Written by', type: 'text', width: 116 },
    { name: 'lastUpdateDate', title: 'Changed', type: 'dateTime', width: 170 },
  ];
  const fields = columns.map((column) => ({ ...column, isCalculated: true }));
  return {
    address: { typeCode: 'Q' },
    title: 'Quotes',
    noun: 'quote',
    fields,
    businessKey: ['uniqueName'],
  };
}
