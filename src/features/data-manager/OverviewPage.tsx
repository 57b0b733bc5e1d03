import { Button, Group } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Link, useNavigate } from '@tanstack/react-router';
import { Archive, Coins, Database, FileUp, Layers, SearchX } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { BuiltInSource, type CollectionCode } from '../../protocol/analytics/collections.ts';
import { mainDraft } from '../../tables/schemas.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { SearchBox } from '../../ui/layout/SearchBox.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { notifyFailure } from '../../ui/notify.ts';
import { useClient, usePermission } from '../../ui/session.ts';
import { BaseSettingsDialog } from './BaseSettingsDialog.tsx';
import { NewDatamartDialog, NewSourceDialog } from './definition/new-dialogs.tsx';
import { entriesQuery, type Entry } from './entries.ts';
import { EntryTable } from './EntryTable.tsx';
import { useShowEntry } from './use-show-entry.ts';

interface OverviewPageProps {
  view: { q?: string };
  onViewChange: (change: { q?: string }) => void;
}

function UploadButton(): ReactElement {
  return (
    <Button component={Link} to="/data-manager/new" leftSection={<FileUp size={15} />}>
      Datamart from a file
    </Button>
  );
}

/** The built-in sources come with the main schema, which an empty partition lacks. */
function RatesButton(): ReactElement {
  const client = useClient();
  const show = useShowEntry();
  const start = useMutation({
    mutationFn: () =>
      mainDraft(client).then(() => show('DMDS', BuiltInSource.exchangeRates, 'rows')),
    onError: notifyFailure,
  });
  return (
    <Button variant="default" loading={start.isPending} onClick={() => start.mutate()}>
      Start with exchange rates
    </Button>
  );
}

function Lists({
  entries,
  view,
  onViewChange,
}: OverviewPageProps & { entries: Entry[] }): ReactElement {
  const canEdit = usePermission('analytics.edit');
  const text = view.q?.trim().toLowerCase() ?? '';
  const found = (code: CollectionCode): Entry[] =>
    entries.filter(
      (entry) =>
        entry.code === code &&
        [entry.title, entry.definition.uniqueName].some((name) =>
          name.toLowerCase().includes(text),
        ),
    );
  const [datamarts, sources] = [found('DM'), found('DMDS')];

  return (
    <>
      {entries.length > 0 && (
        <Group>
          <SearchBox label="Find by name" value={view.q} onChange={(q) => onViewChange({ q })} />
        </Group>
      )}
      {datamarts.length > 0 && (
        <Card title="Datamarts" description="What charts read: a data source joined with others.">
          <EntryTable label="Datamarts" shown={datamarts} all={entries} />
        </Card>
      )}
      {datamarts.length === 0 && text === '' && (
        <Message
          icon={Layers}
          title="No datamarts yet"
          action={
            canEdit && (
              <Group gap="xs">
                <UploadButton />
                {entries.length === 0 && <RatesButton />}
              </Group>
            )
          }
        >
          {canEdit
            ? 'Drop in an invoice export, confirm its columns, and have a datamart to chart.'
            : 'Someone who manages data can make one from an invoice export.'}
        </Message>
      )}
      {sources.length > 0 && (
        <Card title="Data sources" description="Where rows are loaded and edited.">
          <EntryTable label="Data sources" shown={sources} all={entries} />
        </Card>
      )}
      {datamarts.length + sources.length === 0 && text !== '' && (
        <Message icon={SearchX} title="Nothing has that name" />
      )}
    </>
  );
}

export function OverviewPage(props: OverviewPageProps): ReactElement {
  const query = useQuery(entriesQuery(useClient()));
  const canEdit = usePermission('analytics.edit');
  const canEditSettings = usePermission('settings.edit');
  const canBackUp = usePermission('analytics.backUp');
  const navigate = useNavigate();
  const [dialog, setDialog] = useState<'source' | 'datamart' | 'settings' | null>(null);
  const dialogProps = { entries: query.data ?? [], onClose: () => setDialog(null) };

  const actions = canEdit && query.data && (
    <>
      <UploadButton />
      <MoreMenu>
        <MenuAction icon={Database} onClick={() => setDialog('source')}>
          New data source
        </MenuAction>
        <MenuAction icon={Layers} onClick={() => setDialog('datamart')}>
          New datamart on a data source
        </MenuAction>
        {canEditSettings && (
          <MenuAction icon={Coins} onClick={() => setDialog('settings')}>
            Base currency and unit
          </MenuAction>
        )}
        {canBackUp && (
          <MenuAction icon={Archive} onClick={() => void navigate({ to: '/data-manager/backup' })}>
            Backup
          </MenuAction>
        )}
      </MoreMenu>
    </>
  );

  return (
    <Page
      title="Data manager"
      description="The transactions behind the explorer and the dashboards."
      actions={actions}
    >
      <Loaded query={query}>{(entries) => <Lists {...props} entries={entries} />}</Loaded>
      {dialog === 'source' && <NewSourceDialog {...dialogProps} />}
      {dialog === 'datamart' && <NewDatamartDialog {...dialogProps} />}
      {dialog === 'settings' && <BaseSettingsDialog onClose={dialogProps.onClose} />}
    </Page>
  );
}
