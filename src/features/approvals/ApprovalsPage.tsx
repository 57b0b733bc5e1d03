import type { ReactElement } from 'react';
import { Page } from '../../ui/layout/Page.tsx';
import { DelegationLink, DelegationNotice } from './delegation.tsx';
import { FOLDER_NAMES } from './folders.tsx';
import { FolderTabs } from './FolderTabs.tsx';
import { FolderView } from './FolderView.tsx';
import { KeysButton } from './keys/KeysButton.tsx';
import type { ApprovalsView } from './use-inbox.ts';
import classes from './approvals.module.css';

interface ApprovalsPageProps {
  view: ApprovalsView;
  onViewChange: (change: ApprovalsView) => void;
}

const UNFILTERED = { kind: undefined, q: undefined, page: undefined, workflow: undefined };

export function ApprovalsPage({ view, onViewChange }: ApprovalsPageProps): ReactElement {
  const folder = FOLDER_NAMES.find((name) => name === view.folder) ?? 'waiting';
  const actions = (
    <>
      <KeysButton />
      <DelegationLink />
    </>
  );
  return (
    <div className={classes.screen}>
      <Page title="Approvals" actions={actions} fills>
        <DelegationNotice />
        <FolderTabs
          folder={folder}
          onChange={(name) => onViewChange({ folder: name, ...UNFILTERED })}
        >
          <FolderView folder={folder} view={view} onViewChange={onViewChange} />
        </FolderTabs>
      </Page>
    </div>
  );
}
