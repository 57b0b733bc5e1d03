import { Button, Menu } from '@mantine/core';
import { useNavigate } from '@tanstack/react-router';
import {
  FlaskConical,
  GitBranchPlus,
  Plus,
  Send,
  Settings,
  Stamp,
  Trash2,
  Undo2,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { PRICE_LISTS, type PriceList } from '../../client/index.ts';
import { itemState } from '../../protocol/shapes/price-grid.ts';
import type { GridState } from '../../ui/grid/grid-state.ts';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import type { OpenList } from '../../ui/lists/open-list.ts';
import { RecalculateButton } from '../../ui/lists/RecalculateButton.tsx';
import { AssignmentsButton } from '../../ui/lists/reports/AssignmentsButton.tsx';
import { ReportsMenu } from '../../ui/lists/reports/ReportsMenu.tsx';
import { usePermission } from '../../ui/session.ts';

export type PriceListDialog = 'add' | 'submit' | 'approval' | 'revoke' | 'settings' | 'delete';

interface PriceListActionsProps {
  list: OpenList<PriceList>;
  grid: GridState;
  onDialog: (dialog: PriceListDialog) => void;
}

/** The step that the list's state calls for is the one filled button. */
export function PriceListActions({ list, grid, onDialog }: PriceListActionsProps): ReactElement {
  const { header } = list;
  const navigate = useNavigate();
  const mayEdit = usePermission('priceLists.edit');
  const maySimulate = usePermission('simulations.edit');
  const state = itemState(header);
  const isReady = header.status === 'READY' && header.numberOfItems > 0;
  const canRevise = mayEdit && isReady;
  const canSimulate = maySimulate && isReady;
  const hasWorkflow = header.workflowStatus !== null && header.workflowStatus !== 'DRAFT';
  // A draft has buttons enough, and its workflow is a thing of the past.
  const isWorkflowInMenu = hasWorkflow && mayEdit && state === 'open';
  const baseTypedId = header.previousPricelistId ? `${header.previousPricelistId}.PL` : null;

  /** A price that was typed just before the click has to be stored first. */
  function whenSaved(act: () => unknown): () => void {
    return () => void grid.edits.settled().then(act);
  }
  const open = (dialog: PriceListDialog): (() => void) => whenSaved(() => onDialog(dialog));
  const revise = whenSaved(() =>
    navigate({ to: '/price-lists/new', search: { revise: String(list.id) } }),
  );
  const simulate = whenSaved(() =>
    navigate({ to: '/simulations', search: { new: header.typedId } }),
  );

  return (
    <>
      <AssignmentsButton list={header} canEdit={mayEdit} />
      <ReportsMenu type={PRICE_LISTS} typedId={header.typedId} baseTypedId={baseTypedId} />
      {hasWorkflow && !isWorkflowInMenu && (
        <Button
          variant={state === 'submitted' ? 'filled' : 'default'}
          leftSection={<Stamp size={15} />}
          onClick={open('approval')}
        >
          Approval
        </Button>
      )}
      {grid.canEdit && (
        <>
          <Button variant="default" leftSection={<Plus size={15} />} onClick={open('add')}>
            Add products
          </Button>
          <RecalculateButton list={list} selection={grid.selection} />
          <Button leftSection={<Send size={15} />} disabled={!isReady} onClick={open('submit')}>
            Submit
          </Button>
        </>
      )}
      {canRevise && state === 'approved' && (
        <Button leftSection={<GitBranchPlus size={15} />} onClick={revise}>
          Revise
        </Button>
      )}
      {(mayEdit || canSimulate) && (
        <MoreMenu>
          {canRevise && state !== 'approved' && (
            <MenuAction icon={GitBranchPlus} onClick={revise}>
              Revise
            </MenuAction>
          )}
          {isWorkflowInMenu && (
            <MenuAction icon={Stamp} onClick={open('approval')}>
              Latest approval
            </MenuAction>
          )}
          {canSimulate && (
            <MenuAction icon={FlaskConical} onClick={simulate}>
              Simulate a change
            </MenuAction>
          )}
          {mayEdit && state === 'approved' && (
            <MenuAction icon={Undo2} isDestructive onClick={open('revoke')}>
              Revoke approval
            </MenuAction>
          )}
          {grid.canEdit && (
            <>
              <MenuAction icon={Settings} onClick={open('settings')}>
                Price list settings
              </MenuAction>
              <Menu.Divider />
              <MenuAction icon={Trash2} isDestructive onClick={open('delete')}>
                Delete price list
              </MenuAction>
            </>
          )}
        </MoreMenu>
      )}
    </>
  );
}
