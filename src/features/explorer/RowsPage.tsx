import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Navigate, useRouter } from '@tanstack/react-router';
import { ArrowLeft } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import { measureSchema } from '../../protocol/analytics/chart/description.ts';
import { embeddedJson } from '../../protocol/shapes/tolerant.ts';
import { titleOfCollection } from '../../tables/collections.ts';
import { CollectionRows } from '../../ui/analytics/CollectionRows.tsx';
import { collectionQuery } from '../../ui/analytics/queries.ts';
import type { GridView } from '../../ui/grid/grid-state.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { ParentLink } from '../../ui/layout/ParentLink.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';

interface RowsPageProps {
  view: GridView & { datamart?: string; currency?: string; measures?: string };
  onViewChange: (change: GridView) => void;
}

const measuresSchema = embeddedJson(measureSchema.array());

/** The rows behind a figure. */
export function RowsPage({ view, onViewChange }: RowsPageProps): ReactElement {
  const { datamart } = view;
  return datamart ? (
    <Rows {...{ datamart, view, onViewChange }} />
  ) : (
    <Navigate to="/explorer" replace />
  );
}

function Rows({
  datamart,
  view,
  onViewChange,
}: RowsPageProps & { datamart: string }): ReactElement {
  const query = useQuery(collectionQuery(useClient(), datamart));
  const measures = useMemo(
    () => measuresSchema.safeParse(view.measures).data ?? [],
    [view.measures],
  );
  const currency = view.currency ?? query.data?.defaultCurrency ?? null;

  return (
    <Page
      title={query.data ? `Rows of ${titleOfCollection(query.data)}` : 'Rows'}
      parent={<ParentLink to="/explorer">Explorer</ParentLink>}
      description={
        query.data?.defaultCurrency && `Amounts are in ${currency}, for each row's whole quantity.`
      }
      actions={<BackButton />}
      fills
    >
      <Loaded query={query}>
        {(collection) => (
          <CollectionRows {...{ collection, currency, measures, view, onViewChange }} />
        )}
      </Loaded>
    </Page>
  );
}

/** To the chart that led here, past any sorting and filtering that was done since. */
function BackButton(): ReactElement | null {
  const { history } = useRouter();
  const placeInHistory = (): number => history.location.state.__TSR_index;
  const [arrival] = useState(placeInHistory);
  if (arrival === 0) return null;
  return (
    <Button
      variant="default"
      leftSection={<ArrowLeft size={15} />}
      onClick={() => history.go(arrival - 1 - placeInHistory())}
    >
      Back
    </Button>
  );
}
