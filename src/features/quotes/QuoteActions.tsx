import { Button, Menu } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import {
  Ban,
  Copy,
  GitBranchPlus,
  Handshake,
  ReceiptText,
  RotateCcw,
  ThumbsDown,
  Trash2,
  type LucideIcon,
} from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Quote } from '../../protocol/shapes/quote.ts';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import { DeleteDialog, RevokeDialog } from './actions/confirmations.tsx';
import { ConvertDialog } from './actions/ConvertDialog.tsx';
import { LoseDialog } from './actions/LoseDialog.tsx';
import { changesOffered, type Change } from './actions/offered.ts';
import { OutputMenu } from './actions/OutputMenu.tsx';
import { RevisionsMenu } from './actions/RevisionsMenu.tsx';
import { useDirectChange, type DirectChange } from './actions/use-direct-change.ts';
import { revisionsQuery } from './queries.ts';
import { stateOf } from './states.ts';

interface QuoteActionsProps {
  /** As it is stored. After an action, every query is read again. */
  quote: Quote;
  /** Copying, printing and exporting would leave those out, so they wait for a save. */
  hasUnsavedChanges?: boolean;
  /** Called before the page is left. */
  onDeleted?: () => void;
}

interface Action {
  change: Change;
  label: string;
  icon: LucideIcon;
  isDestructive?: boolean;
}

const ACTIONS: readonly Action[] = [
  { change: 'convert', label: 'Convert to deal', icon: Handshake },
  { change: 'revise', label: 'Revise', icon: GitBranchPlus },
  { change: 'copy', label: 'Copy', icon: Copy },
  { change: 'reopen', label: 'Reopen', icon: RotateCcw },
  { change: 'restore', label: 'Undo revoke', icon: RotateCcw },
  { change: 'lose', label: 'Mark as lost', icon: ThumbsDown },
  { change: 'revoke', label: 'Revoke deal', icon: Ban, isDestructive: true },
  { change: 'delete', label: 'Delete draft', icon: Trash2, isDestructive: true },
];

const DIALOGS = {
  convert: ConvertDialog,
  lose: LoseDialog,
  revoke: RevokeDialog,
  delete: DeleteDialog,
};

function hasDialog(change: Change): change is Exclude<Change, DirectChange> {
  return change in DIALOGS;
}

/** For the heading of a stored quote's page. The step that its state calls for is the one filled button. */
export function QuoteActions({
  quote,
  hasUnsavedChanges = false,
  onDeleted,
}: QuoteActionsProps): ReactElement {
  const mayEdit = usePermission('quotes.edit');
  const { data: revisions = [] } = useQuery(revisionsQuery(useClient(), quote));
  const direct = useDirectChange(quote);
  const [dialog, setDialog] = useState<keyof typeof DIALOGS | null>(null);

  const state = stateOf(quote);
  const offered = changesOffered(quote, revisions);
  const actions = ACTIONS.filter(({ change }) => mayEdit && offered.has(change));
  const next = actions.find(
    ({ change }) => change === (state === 'expired' ? 'revise' : 'convert'),
  );
  const start = (change: Change): void =>
    hasDialog(change) ? setDialog(change) : direct.mutate(change);
  const OpenDialog = dialog && DIALOGS[dialog];

  return (
    <>
      {revisions.length > 1 && <RevisionsMenu quote={quote} revisions={revisions} />}
      {(state === 'deal' || state === 'revoked') && (
        <Button
          variant="default"
          leftSection={<ReceiptText size={15} />}
          renderRoot={(props) => (
            <Link to="/price-records" search={{ deal: quote.uniqueName ?? '' }} {...props} />
          )}
        >
          Price records
        </Button>
      )}
      <OutputMenu quote={quote} hasUnsavedChanges={hasUnsavedChanges} />
      {next && (
        <Button
          leftSection={<next.icon size={15} />}
          loading={direct.isPending}
          onClick={() => start(next.change)}
        >
          {next.label}
        </Button>
      )}
      {mayEdit && (
        <MoreMenu>
          {hasUnsavedChanges && <Menu.Label>Save your changes to copy them.</Menu.Label>}
          {actions
            .filter((action) => action !== next)
            .map(({ change, label, ...look }) => (
              <MenuAction
                key={change}
                {...look}
                disabled={direct.isPending || (hasUnsavedChanges && change === 'copy')}
                onClick={() => start(change)}
              >
                {label}
              </MenuAction>
            ))}
        </MoreMenu>
      )}
      {OpenDialog && (
        <OpenDialog quote={quote} onDeleted={onDeleted} onClose={() => setDialog(null)} />
      )}
    </>
  );
}
