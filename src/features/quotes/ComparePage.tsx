import { Box, Group, Select } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { ArrowRight, Equal, History } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { outlineOfDocument } from '../../protocol/documents/outline.ts';
import { compareOutlines } from '../../protocol/outline.ts';
import type { Quote, QuoteHeader } from '../../protocol/shapes/quote.ts';
import { PartChanges } from '../../ui/changes/PartChanges.tsx';
import { Card } from '../../ui/layout/Card.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { revisionsQuery, savedQuoteQuery } from './queries.ts';
import { QuoteLink } from './QuoteLink.tsx';
import { stateOf, STATES } from './states.ts';

/** Both are unique names. */
interface CompareView {
  from?: string;
  to?: string;
}

interface ComparePageProps {
  name: string;
  view: CompareView;
  onViewChange: (change: CompareView) => void;
}

function Changes({ before, after }: { before: Quote; after: Quote }): ReactElement {
  const changes = useMemo(
    () => compareOutlines(outlineOfDocument(before), outlineOfDocument(after)),
    [before, after],
  );
  if (changes.length === 0)
    return <Message icon={Equal} title="Their lines and figures are the same" />;
  return (
    <Box px="md" pb="md">
      <PartChanges changes={changes} label="Changes between the revisions" />
    </Box>
  );
}

function Comparison({ from, to }: Required<CompareView>): ReactElement {
  const client = useClient();
  const earlier = useQuery(savedQuoteQuery(client, from));
  const later = useQuery(savedQuoteQuery(client, to));
  return (
    <Card title={`From ${from} to ${to}`}>
      <Loaded query={earlier}>
        {(before) => (
          <Loaded query={later}>{(after) => <Changes before={before} after={after} />}</Loaded>
        )}
      </Loaded>
    </Card>
  );
}

function Choice({
  name,
  view,
  onViewChange,
  revisions,
}: ComparePageProps & { revisions: QuoteHeader[] }): ReactElement {
  const data = revisions.map((revision) => ({
    value: revision.uniqueName ?? '',
    label: `${revision.uniqueName} · ${STATES[stateOf(revision)].label}`,
  }));
  const names = data.map(({ value }) => value);
  // A revision is compared with the one before it, and the first with the second.
  const place = Math.max(names.indexOf(name), 1);
  const from = names.find((one) => one === view.from) ?? names[place - 1];
  const to = names.find((one) => one === view.to) ?? names[place];
  if (!from || !to) return <Message icon={History} title="This quote has no other revision" />;

  return (
    <>
      <Group gap="xs" align="flex-end">
        <Select
          label="From"
          w={260}
          data={data}
          value={from}
          onChange={(chosen) => onViewChange({ from: chosen ?? from })}
        />
        <Group h={32}>
          <ArrowRight size={16} />
        </Group>
        <Select
          label="To"
          w={260}
          data={data}
          value={to}
          onChange={(chosen) => onViewChange({ to: chosen ?? to })}
        />
      </Group>
      <Comparison key={`${from} ${to}`} from={from} to={to} />
    </>
  );
}

function Chain({ quote, ...props }: ComparePageProps & { quote: Quote }): ReactElement {
  const query = useQuery(revisionsQuery(useClient(), quote));
  return (
    <Loaded query={query}>{(revisions) => <Choice {...props} revisions={revisions} />}</Loaded>
  );
}

export function ComparePage(props: ComparePageProps): ReactElement {
  const query = useQuery(savedQuoteQuery(useClient(), props.name));
  return (
    <Page
      title="Compare revisions"
      parent={<QuoteLink name={props.name} />}
      description={[query.data?.label, query.data?.customerName].filter(Boolean).join(' · ')}
    >
      <Loaded query={query}>{(quote) => <Chain {...props} quote={quote} />}</Loaded>
    </Page>
  );
}
