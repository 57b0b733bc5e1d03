import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Database, SearchX, Unlink } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Collection } from '../../client/index.ts';
import { referenceOf } from '../../tables/collections.ts';
import { readExploration, viewOf, type ExplorerView } from '../../ui/analytics/exploration.ts';
import { collectionsQuery } from '../../ui/analytics/queries.ts';
import { PathLink } from '../../ui/html/AppLink.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import { Explorer } from './Explorer.tsx';
import { openingShape } from './suggestions.ts';

interface ExplorerPageProps {
  view: ExplorerView;
  onViewChange: (change: ExplorerView) => void;
}

function NoDatamart(): ReactElement {
  const mayManage = usePermission('analytics.edit');
  const action = (
    <Button component={PathLink} href="/data-manager">
      Open the data manager
    </Button>
  );
  return (
    <Message icon={Database} title="There is no datamart yet" action={mayManage && action}>
      {mayManage
        ? 'Drop an invoice export into the data manager, and it is ready to chart here.'
        : 'Ask a data manager to load transactions. They are then ready to chart here.'}
    </Message>
  );
}

function named(collections: readonly Collection[], name: string): Collection | undefined {
  return collections.find((each) => [referenceOf(each), each.uniqueName].includes(name));
}

/** The one with the most rows is the likeliest to be the transactions. */
function largest(datamarts: readonly Collection[]): Collection | undefined {
  return datamarts.toSorted(
    (left, right) => (right.numberOfRows ?? 0) - (left.numberOfRows ?? 0),
  )[0];
}

export function ExplorerPage({ view, onViewChange }: ExplorerPageProps): ReactElement {
  const client = useClient();
  const datamarts = useQuery(collectionsQuery(client, 'DM'));
  // A logic may chart a data source.
  const isSource = view.datamart?.startsWith('DMDS.') ?? false;
  const sources = useQuery({ ...collectionsQuery(client, 'DMDS'), enabled: isSource });
  const asked = isSource ? sources : datamarts;
  const listed = datamarts.data ?? [];
  const collection = view.datamart ? named(asked.data ?? [], view.datamart) : largest(listed);
  const exploration =
    collection && readExploration(view, referenceOf(collection), openingShape(collection.fields));

  function open(datamart: string | undefined): void {
    onViewChange({
      datamart,
      chart: undefined,
      filter: undefined,
      currency: undefined,
      trail: undefined,
    });
  }

  if (collection && exploration) {
    return (
      <Explorer
        {...{ collection, exploration }}
        datamarts={isSource ? [...listed, collection] : listed}
        onChange={(next) => onViewChange(viewOf(next))}
        onOpen={open}
      />
    );
  }

  const startOver = <Button onClick={() => open(collection?.uniqueName)}>Start over</Button>;
  function obstacle(): ReactElement {
    if (collection) {
      return (
        <Message icon={Unlink} title="The chart in this address cannot be read" action={startOver}>
          The link may have been cut short.
        </Message>
      );
    }
    if (listed.length === 0) return <NoDatamart />;
    return (
      <Message icon={SearchX} title={`There is no datamart "${view.datamart}"`} action={startOver}>
        It may have been deleted.
      </Message>
    );
  }

  return (
    <Page title="Explorer">
      <Loaded query={asked}>{obstacle}</Loaded>
    </Page>
  );
}
