import { Button } from '@mantine/core';
import { FlaskConical, ScrollText, Settings, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { SIMULATIONS, simulationSchema, type Simulation } from '../../client/index.ts';
import { formatAge, formatCount, formatDate } from '../../ui/format.ts';
import { CalculationBanner } from '../../ui/jobs/CalculationBanner.tsx';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { PageTabs } from '../../ui/layout/PageTabs.tsx';
import { ParentLink } from '../../ui/layout/ParentLink.tsx';
import { Message } from '../../ui/layout/states.tsx';
import { DeleteListDialog } from '../../ui/lists/DeleteListDialog.tsx';
import { ListLink } from '../../ui/lists/ListLink.tsx';
import { ListLoader } from '../../ui/lists/ListLoader.tsx';
import { ListWorkspace } from '../../ui/lists/ListWorkspace.tsx';
import type { ListView, ListViewProps, OpenList } from '../../ui/lists/open-list.ts';
import { RecalculateButton } from '../../ui/lists/RecalculateButton.tsx';
import { ReportsMenu } from '../../ui/lists/reports/ReportsMenu.tsx';
import { SettingsDialog } from '../../ui/lists/setup/SettingsDialog.tsx';
import { useListItems } from '../../ui/lists/use-list-items.ts';
import { usePermission } from '../../ui/session.ts';
import { baseOf } from './bases.ts';
import { withComparisons } from './comparison-columns.ts';
import { ConvertDialog } from './ConvertDialog.tsx';
import { DistributionCard } from './DistributionCard.tsx';
import { ObjectsCard } from './ObjectsCard.tsx';
import { SetField } from './SetField.tsx';
import classes from './simulations.module.css';

type ViewProps = ListViewProps<ListView & { tab?: string }>;
type OpenProps = ViewProps & { list: OpenList<Simulation> };

const PARENT_LINK = <ParentLink to="/simulations">Simulations</ParentLink>;

function Description({ header }: { header: Simulation }): ReactElement {
  const { targetDate, calculationDate, description } = header;
  const base = baseOf(header);
  const facts = [
    targetDate && `Priced as of ${formatDate(targetDate)}`,
    calculationDate && `Calculated ${formatAge(calculationDate)}`,
    description,
  ];
  return (
    <>
      Based on {base ? <ListLink typedId={base} /> : 'a list'}
      {facts.map((fact) => fact && ` · ${fact}`)}
    </>
  );
}

function Actions({ list }: { list: OpenList<Simulation> }): ReactElement {
  const { header } = list;
  const canEdit = usePermission('simulations.edit');
  const canConvert = usePermission('priceLists.edit');
  const [dialog, setDialog] = useState<'convert' | 'settings' | 'delete' | null>(null);
  const onClose = (): void => setDialog(null);
  return (
    <>
      <ReportsMenu type={SIMULATIONS} typedId={header.typedId} baseTypedId={baseOf(header)} />
      {canEdit && <RecalculateButton list={list} />}
      {canConvert && (
        <Button
          leftSection={<ScrollText size={15} />}
          disabled={header.status !== 'READY' || header.numberOfItems === 0}
          onClick={() => setDialog('convert')}
        >
          Convert to a price list
        </Button>
      )}
      {canEdit && (
        <MoreMenu>
          <MenuAction icon={Settings} onClick={() => setDialog('settings')}>
            Simulation settings
          </MenuAction>
          <MenuAction icon={Trash2} isDestructive onClick={() => setDialog('delete')}>
            Delete simulation
          </MenuAction>
        </MoreMenu>
      )}
      {dialog === 'convert' && <ConvertDialog simulation={header} onClose={onClose} />}
      {dialog === 'settings' && (
        <SettingsDialog
          type={SIMULATIONS}
          list={header}
          ownFields={(setup) => <SetField setup={setup} />}
          onClose={onClose}
        />
      )}
      {dialog === 'delete' && (
        <DeleteListDialog list={list} onClose={onClose}>
          Its simulation-only tables and logics stay.
        </DeleteListDialog>
      )}
    </>
  );
}

function Overview({ list }: { list: OpenList<Simulation> }): ReactElement {
  return (
    <>
      <CalculationBanner subject={list.header} canCancel={usePermission('simulations.edit')} />
      <div className={classes.overview}>
        <ObjectsCard simulation={list.header} />
        <DistributionCard list={list} />
      </div>
    </>
  );
}

function Items(props: OpenProps): ReactElement {
  const items = useListItems({ ...props, adaptColumns: withComparisons });
  const noItems = (
    <Message icon={FlaskConical} title="This simulation has no items">
      A calculation gives it those of its base.
    </Message>
  );
  return <ListWorkspace items={items} empty={noItems} />;
}

function Tabs(props: OpenProps): ReactElement {
  const { list, view, onViewChange } = props;
  const { header } = list;
  const showsItems = view.tab === 'items';
  const tabs = [
    { value: 'overview', label: 'Overview' },
    { value: 'items', label: formatCount(header.numberOfItems, 'item') },
  ];
  return (
    <Page
      title={header.label}
      parent={PARENT_LINK}
      description={<Description header={header} />}
      actions={<Actions list={list} />}
      fills={showsItems || undefined}
    >
      <PageTabs
        tabs={tabs}
        value={showsItems ? 'items' : 'overview'}
        onChange={(tab) => onViewChange({ tab })}
      >
        {showsItems ? <Items {...props} /> : <Overview list={list} />}
      </PageTabs>
    </Page>
  );
}

export function SimulationPage({
  listId,
  ...viewProps
}: ViewProps & { listId: number }): ReactElement {
  return (
    <ListLoader
      type={SIMULATIONS}
      id={listId}
      schema={simulationSchema}
      title="Simulation"
      parent={PARENT_LINK}
    >
      {(list) => <Tabs list={list} {...viewProps} />}
    </ListLoader>
  );
}
