import { Button, Group, Select } from '@mantine/core';
import { Database, LayoutDashboard } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Collection } from '../../client/index.ts';
import { builderCode } from '../../protocol/analytics/chart/builder-code.ts';
import type { ChartDescription } from '../../protocol/analytics/chart/description.ts';
import { needOf } from '../../protocol/analytics/chart/kinds.ts';
import { referenceOf, titleOfCollection } from '../../tables/collections.ts';
import { chartOf, type Exploration } from '../../ui/analytics/exploration.ts';
import { AddToDashboardDialog } from '../../ui/dashboards/AddToDashboardDialog.tsx';
import { Page } from '../../ui/layout/Page.tsx';
import { usePermission } from '../../ui/session.ts';
import { ChartPane } from './ChartPane.tsx';
import { CurrencySelect } from './CurrencySelect.tsx';
import { RowFilter } from './RowFilter.tsx';
import { Settings } from './settings/Settings.tsx';
import { titleOfChart } from './title.ts';
import classes from './explorer.module.css';

interface ExplorerProps {
  collection: Collection;
  datamarts: readonly Collection[];
  exploration: Exploration;
  onChange: (exploration: Exploration) => void;
  /** Starts afresh on another datamart. */
  onOpen: (datamart: string) => void;
}

export function Explorer({
  collection,
  datamarts,
  exploration,
  onChange,
  onOpen,
}: ExplorerProps): ReactElement {
  const { description, trail } = exploration;
  const { fields } = collection;
  const [isSaving, setIsSaving] = useState(false);
  const maySave = usePermission('dashboards.edit');
  const chart = chartOf(exploration);

  function change(parts: Partial<ChartDescription>): void {
    onChange({ description: { ...description, ...parts }, trail });
  }

  const save = (
    <Button
      leftSection={<LayoutDashboard size={15} />}
      disabled={needOf(chart, fields) !== null}
      onClick={() => setIsSaving(true)}
    >
      Save to dashboard
    </Button>
  );
  return (
    <Page title="Explorer" fills="wide" actions={maySave && save}>
      <Group gap={6}>
        <Select
          aria-label="Datamart"
          className={classes.datamart}
          leftSection={<Database size={15} />}
          data={datamarts.map((each) => ({
            value: referenceOf(each),
            label: titleOfCollection(each),
          }))}
          value={description.datamart}
          onChange={(name) => name && onOpen(name)}
        />
        <CurrencySelect
          collection={collection}
          value={description.currency}
          onChange={(currency) => change({ currency })}
        />
        <RowFilter {...{ collection, exploration }} onChange={(filter) => change({ filter })} />
      </Group>
      <div className={classes.workspace}>
        <Settings {...{ description, fields }} onChange={change} />
        <ChartPane {...{ collection, exploration, onChange }} />
      </div>
      {isSaving && (
        <AddToDashboardDialog
          title={[titleOfChart(chart, fields), ...trail.map(({ title }) => title)].join(' · ')}
          code={builderCode(chart)}
          onClose={() => setIsSaving(false)}
        />
      )}
    </Page>
  );
}
