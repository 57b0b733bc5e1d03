import { Group, Text } from '@mantine/core';
import { Lock } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { commandsOf, idOf } from '../../client/index.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';
import { DataGrid } from '../grid/DataGrid.tsx';
import { CalculationBanner } from '../jobs/CalculationBanner.tsx';
import { Loading } from '../layout/states.tsx';
import { useClient } from '../session.ts';
import { TableToolbar } from '../table/TableToolbar.tsx';
import { AlertFilter } from './AlertFilter.tsx';
import { EffectSummary } from './EffectSummary.tsx';
import { HeaderOutputs } from './HeaderOutputs.tsx';
import { ItemPanel, type PanelExtras } from './ItemPanel.tsx';
import type { ListItems } from './use-list-items.ts';
import classes from './lists.module.css';

interface ListWorkspaceProps extends PanelExtras {
  /** From `useListItems`. */
  items: ListItems;
  /** The screen's own filters, which go beside that for alerts. */
  filters?: ReactNode;
  /** Shown in a list that has no items. */
  empty: ReactNode;
  /** For a screen that needs ticks although the user cannot edit. */
  hasTicks?: boolean;
}

/**
 * A list's items with all that belongs around them: the calculation, the header's figures, the
 * tools and the open item. It goes into a `Page` that `fills`.
 */
export function ListWorkspace(props: ListWorkspaceProps): ReactElement {
  const { items, filters, empty, hasTicks, ...extras } = props;
  const { list, grid, lock, view, onViewChange } = items;
  const { type, id, header } = list;
  const client = useClient();
  const noItems = header.numberOfItems === 0 ? empty : undefined;

  return (
    <>
      <HeaderOutputs {...{ list, view, onViewChange }} />
      <Group gap="xs" className={classes.filters}>
        {filters}
        <AlertFilter items={items} />
        {lock && (
          <Group gap={6} c="dimmed" wrap="nowrap">
            <Lock size={14} />
            <Text size="sm">{lock}</Text>
          </Group>
        )}
        <CalculationBanner
          subject={header}
          canCancel={grid.canEdit}
          cancel={() => client.call(commandsOf(type).cancel, { params: { listId: id } })}
        />
      </Group>
      <TableToolbar
        grid={grid}
        deleteWarning={`The products stay, but their prices in this ${type.noun} are deleted.`}
        effectOf={(criteria, edit) => <EffectSummary {...{ list, criteria, edit }} />}
      />
      <div className={classes.workspace}>
        <DataGrid
          grid={grid}
          hasTicks={hasTicks}
          onOpenRow={(item) => onViewChange({ item: String(idOf(item)) })}
          empty={isCalculating(header) && !grid.scope ? <Loading /> : noItems}
        />
        {view.item && (
          <ItemPanel
            {...extras}
            list={list}
            itemId={Number(view.item) || 0}
            onClose={() => onViewChange({ item: undefined })}
          />
        )}
      </div>
    </>
  );
}
