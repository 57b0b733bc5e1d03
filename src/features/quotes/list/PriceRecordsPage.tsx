import { Button, Group } from '@mantine/core';
import { useNavigate } from '@tanstack/react-router';
import { ReceiptText } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { allOf, where } from '../../../client/index.ts';
import { toText } from '../../../protocol/json.ts';
import { useGrid } from '../../../ui/grid/use-grid.ts';
import { pathOfQuote } from '../../../ui/html/links.ts';
import { Page } from '../../../ui/layout/Page.tsx';
import { Message } from '../../../ui/layout/states.tsx';
import { StateCounts } from '../../../ui/table/StateCounts.tsx';
import { TableView } from '../../../ui/table/TableView.tsx';
import { QuoteLink } from '../QuoteLink.tsx';
import { newestFirst, type ListViewProps } from './newest-first.ts';
import { PRICE_RECORDS, recordStates } from './price-record-table.tsx';

export function PriceRecordsPage(
  props: ListViewProps<{ state?: string; deal?: string }>,
): ReactElement {
  const { view, onViewChange } = props;
  const { deal } = view;
  const navigate = useNavigate();
  const states = useMemo(() => recordStates(), []);
  const state = states.find(({ value }) => value === view.state);
  const ofDeal = useMemo(() => (deal ? where.equals('sourceId', deal) : undefined), [deal]);
  const scope = useMemo(() => allOf(ofDeal, state?.criteria), [ofDeal, state]);
  const grid = useGrid({
    table: PRICE_RECORDS,
    columns: PRICE_RECORDS.fields,
    scope,
    canEdit: false,
    ...newestFirst('validAfter', props),
  });

  return (
    <Page
      title="Price records"
      fills
      parent={deal && <QuoteLink name={deal} />}
      description="The prices that deals have agreed on, one for each line."
      actions={
        deal && (
          <Button variant="default" onClick={() => onViewChange({ deal: undefined })}>
            Show all deals
          </Button>
        )
      }
    >
      <Group>
        <StateCounts
          grid={grid}
          states={states}
          scope={ofDeal}
          value={state?.value}
          onChange={(chosen) => onViewChange({ state: chosen })}
        />
      </Group>
      <TableView
        grid={grid}
        onOpenRow={(row) => void navigate({ to: pathOfQuote(toText(row.sourceId)) })}
        empty={
          <Message
            icon={ReceiptText}
            title={state ? 'No such price records' : 'No price records yet'}
          >
            They are made when an offer is converted to a deal.
          </Message>
        }
      />
    </Page>
  );
}
