import { Group, SegmentedControl } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { FileText } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { allOf, commands, idOf, where } from '../../../client/index.ts';
import { toText } from '../../../protocol/json.ts';
import type { QuoteType } from '../../../protocol/shapes/quote.ts';
import { useGrid } from '../../../ui/grid/use-grid.ts';
import { pathOfQuote } from '../../../ui/html/links.ts';
import { Page } from '../../../ui/layout/Page.tsx';
import { Loaded, Loading, Message } from '../../../ui/layout/states.tsx';
import { useClient, useSession } from '../../../ui/session.ts';
import { StateCounts } from '../../../ui/table/StateCounts.tsx';
import { TableView } from '../../../ui/table/TableView.tsx';
import { useHasCommand } from '../../../ui/use-has-command.ts';
import { quoteTypesQuery } from '../queries.ts';
import { filterStates } from '../states.ts';
import { newestFirst, type ListViewProps } from './newest-first.ts';
import { NewQuoteButton } from './NewQuoteButton.tsx';
import { quoteTable } from './quote-table.tsx';

type QuotesProps = ListViewProps<{ state?: string; whose?: string }>;

const WHOSE = [
  { value: 'all', label: "Everyone's" },
  { value: 'mine', label: 'Mine' },
];

function Quotes({
  types,
  hasFigures,
  ...props
}: QuotesProps & { types: QuoteType[]; hasFigures: boolean }): ReactElement {
  const { view, onViewChange } = props;
  const { user } = useSession();
  const navigate = useNavigate();
  const isMine = view.whose === 'mine';
  const table = useMemo(() => quoteTable(types, hasFigures), [types, hasFigures]);
  const states = useMemo(() => filterStates(), []);
  const state = states.find(({ value }) => value === view.state);
  const owned = useMemo(
    () => (isMine ? where.equals('createdBy', idOf(user)) : undefined),
    [isMine, user],
  );
  const scope = useMemo(() => allOf(owned, state?.criteria), [owned, state]);
  const grid = useGrid({
    table,
    columns: table.fields,
    scope,
    canEdit: false,
    ...newestFirst('lastUpdateDate', props),
  });

  return (
    <>
      <Group>
        <StateCounts
          grid={grid}
          states={states}
          scope={owned}
          value={state?.value}
          onChange={(chosen) => onViewChange({ state: chosen })}
        />
      </Group>
      <TableView
        grid={grid}
        onOpenRow={(row) => void navigate({ to: pathOfQuote(toText(row.uniqueName)) })}
        empty={
          <Message icon={FileText} title={state || isMine ? 'No such quotes' : 'No quotes yet'}>
            {state || isMine
              ? 'Choose other filters above.'
              : 'A quote offers prices to one customer.'}
          </Message>
        }
      />
    </>
  );
}

export function QuotesPage(props: QuotesProps): ReactElement {
  const query = useQuery(quoteTypesQuery(useClient()));
  const hasFigures = useHasCommand(commands.quotes.reprice);
  return (
    <Page
      title="Quotes"
      fills
      actions={
        <>
          <SegmentedControl
            aria-label="Whose quotes"
            data={WHOSE}
            value={props.view.whose === 'mine' ? 'mine' : 'all'}
            onChange={(whose) =>
              props.onViewChange({ whose: whose === 'mine' ? whose : undefined })
            }
          />
          <NewQuoteButton />
        </>
      }
    >
      <Loaded query={query}>
        {(types) =>
          hasFigures === undefined ? (
            <Loading />
          ) : (
            <Quotes {...props} types={types} hasFigures={hasFigures} />
          )
        }
      </Loaded>
    </Page>
  );
}
