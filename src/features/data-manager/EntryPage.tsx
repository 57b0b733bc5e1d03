import { Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatAge, formatCount } from '../../ui/format.ts';
import type { GridView } from '../../ui/grid/grid-state.ts';
import { CalculationBanner } from '../../ui/jobs/CalculationBanner.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { PageTabs } from '../../ui/layout/PageTabs.tsx';
import { Loaded, Loading, Message } from '../../ui/layout/states.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import { GapsNotice } from './conversions/GapsNotice.tsx';
import { DefinitionTab } from './definition/DefinitionTab.tsx';
import { entriesQuery, type Entry } from './entries.ts';
import { EntryActions } from './EntryActions.tsx';
import { StatusBadges } from './EntryTable.tsx';
import { ExploreButton } from './ExploreButton.tsx';
import { LoadsTab } from './loads/LoadsTab.tsx';
import { PARENT } from './parent-link.tsx';
import { Rows } from './Rows.tsx';

interface EntryView extends GridView {
  tab?: string;
}

interface ViewProps {
  view: EntryView;
  onViewChange: (change: EntryView) => void;
}

function factsOf({ code, deployed }: Entry): string {
  const { numberOfRows = null, calculationDate } = deployed ?? {};
  return [
    code === 'DM' ? 'Datamart' : 'Data source',
    numberOfRows !== null && formatCount(numberOfRows, 'row'),
    calculationDate && `loaded ${formatAge(calculationDate)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function OpenEntry(props: ViewProps & { entry: Entry; entries: Entry[] }): ReactElement {
  const { entry, entries, view, onViewChange } = props;
  const { deployed } = entry;
  const canEdit = usePermission('analytics.edit');
  const datamart = entry.code === 'DM' ? deployed : null;
  const tabs = [
    ...(deployed ? [{ value: 'rows', label: 'Rows' }] : []),
    { value: 'definition', label: 'Definition' },
    ...(deployed ? [{ value: 'calculations', label: 'Calculations' }] : []),
  ];
  const tab = (tabs.find(({ value }) => value === view.tab) ?? tabs[0])?.value ?? 'definition';

  const description = (
    <Group gap="xs" mt={2}>
      <StatusBadges entry={entry} />
      {factsOf(entry)}
    </Group>
  );
  const actions = (
    <>
      {datamart && <ExploreButton name={datamart.uniqueName} />}
      {canEdit && <EntryActions entry={entry} entries={entries} />}
    </>
  );

  return (
    <Page
      {...{ description, actions }}
      title={entry.title}
      parent={PARENT}
      fills={tab === 'rows' || undefined}
    >
      {deployed && tab !== 'calculations' && (
        <CalculationBanner subject={deployed} canCancel={canEdit} />
      )}
      {datamart && <GapsNotice datamart={datamart} />}
      <PageTabs tabs={tabs} value={tab} onChange={(value) => onViewChange({ tab: value })}>
        {tab === 'rows' && deployed && <Rows {...props} deployed={deployed} />}
        {tab === 'definition' && <DefinitionTab entry={entry} entries={entries} />}
        {tab === 'calculations' && deployed && <LoadsTab target={deployed} />}
      </PageTabs>
    </Page>
  );
}

/** `collection` is a name such as `DM.Sales`, or a typed id. */
export function EntryPage({
  collection,
  ...props
}: ViewProps & { collection: string }): ReactElement {
  const query = useQuery(entriesQuery(useClient()));
  const entries = query.data ?? [];
  const entry = entries.find(({ reference, deployed }) =>
    [reference, deployed?.typedId].includes(collection),
  );
  if (entry) return <OpenEntry key={entry.reference} {...props} entry={entry} entries={entries} />;

  const missing = <Message icon={SearchX} title="This does not exist, or was deleted" />;
  return (
    <Page title={collection.includes('DMDS') ? 'Data source' : 'Datamart'} parent={PARENT}>
      <Loaded query={query}>{() => (query.isFetching ? <Loading /> : missing)}</Loaded>
    </Page>
  );
}
