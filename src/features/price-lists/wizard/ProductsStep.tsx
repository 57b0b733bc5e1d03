import { Group, Radio, Text } from '@mantine/core';
import { CopyCheck } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatCount } from '../../../ui/format.ts';
import { DataGrid } from '../../../ui/grid/DataGrid.tsx';
import { useGrid } from '../../../ui/grid/use-grid.ts';
import { Message } from '../../../ui/layout/states.tsx';
import { datedLabel } from '../../../ui/lists/price-lists.ts';
import { FindingTools } from '../../../ui/table/FindingTools.tsx';
import type { Wizard } from './use-wizard.ts';

export interface StepProps {
  wizard: Wizard;
}

function FilteredProducts({ wizard }: StepProps): ReactElement {
  const { productTable, productCount, draft, update } = wizard;
  const grid = useGrid({
    table: productTable,
    canEdit: false,
    view: draft.products,
    onViewChange: (change) =>
      update((current) => ({ ...current, products: { ...current.products, ...change } })),
  });
  return (
    <>
      <FindingTools grid={grid}>
        <Text component="output" size="sm" fw={600}>
          {productCount !== null && `${formatCount(productCount, 'product')} will be priced`}
        </Text>
      </FindingTools>
      <DataGrid grid={grid} />
    </>
  );
}

export function ProductsStep({ wizard }: StepProps): ReactElement {
  const { base, draft, change } = wizard;
  if (!base) return <FilteredProducts wizard={wizard} />;
  return (
    <>
      <Radio.Group
        aria-label="Products of the revision"
        value={draft.useFilter ? 'filter' : 'same'}
        onChange={(choice) => change({ useFilter: choice === 'filter' })}
      >
        <Group>
          <Radio value="same" label="The same products" />
          <Radio value="filter" label="The products that a filter matches now" />
        </Group>
      </Radio.Group>
      {draft.useFilter ? (
        <FilteredProducts wizard={wizard} />
      ) : (
        <Message
          icon={CopyCheck}
          title={`The ${formatCount(base.numberOfItems, 'item')} of the base`}
        >
          Each product of {datedLabel(base)} is priced again and compared with its price there.
          Choose the filter to take in products that are new since then.
        </Message>
      )}
    </>
  );
}
