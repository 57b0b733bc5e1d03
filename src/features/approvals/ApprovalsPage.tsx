import { Button, Center } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { ArrowLeft, ArrowRight, Inbox } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { idOf } from '../../client/index.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { PageTabs } from '../../ui/layout/PageTabs.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useSession } from '../../ui/session.ts';
import { FOLDER_NAMES, FOLDERS } from './folders.tsx';
import { folderQuery, type Folder } from './queries.ts';
import { WorkflowDetails } from './WorkflowDetails.tsx';
import { WorkflowList } from './WorkflowList.tsx';
import classes from './approvals.module.css';

export interface ApprovalsView {
  folder?: string;
  workflow?: string;
}

interface ApprovalsPageProps {
  view: ApprovalsView;
  onViewChange: (change: ApprovalsView) => void;
}

const PAGE_ROWS = 50;

/** A list beside the chosen workflow. A phone shows one or the other. */
function FolderView({
  folder,
  view,
  onViewChange,
}: ApprovalsPageProps & { folder: Folder }): ReactElement {
  const [count, setCount] = useState(PAGE_ROWS);
  const query = useQuery(folderQuery(useSession(), folder, count));
  const selectedId = Number(view.workflow) || undefined;
  const next = folder === 'waiting' && query.data?.rows.find((row) => idOf(row) !== selectedId);

  const goToNext = next && (
    <Button
      w="fit-content"
      autoFocus
      rightSection={<ArrowRight size={15} />}
      onClick={() => onViewChange({ workflow: String(idOf(next)) })}
    >
      Next to approve
    </Button>
  );

  return (
    <div className={classes.inbox} data-has-selection={selectedId && true}>
      <nav className={classes.list} aria-label={FOLDERS[folder].title}>
        <Loaded query={query}>
          {({ rows, totalRows }) => (
            <>
              {rows.length === 0 && FOLDERS[folder].empty}
              <WorkflowList folder={folder} workflows={rows} selectedId={selectedId} />
              {rows.length >= count && rows.length !== totalRows && (
                <Center p="sm">
                  <Button
                    variant="default"
                    loading={query.isPlaceholderData}
                    onClick={() => setCount(count + PAGE_ROWS)}
                  >
                    Show more
                  </Button>
                </Center>
              )}
            </>
          )}
        </Loaded>
      </nav>
      <section className={classes.details} aria-label="Details">
        {selectedId ? (
          <>
            <Button
              hiddenFrom="md"
              variant="subtle"
              px={6}
              mb="xs"
              leftSection={<ArrowLeft size={15} />}
              onClick={() => onViewChange({ workflow: undefined })}
            >
              Back to the list
            </Button>
            <WorkflowDetails workflowId={selectedId} whenSettled={goToNext} />
          </>
        ) : (
          <Center h="100%">
            <Message icon={Inbox} title="Choose one from the list">
              Its figures and its approval steps appear here.
            </Message>
          </Center>
        )}
      </section>
    </div>
  );
}

export function ApprovalsPage({ view, onViewChange }: ApprovalsPageProps): ReactElement {
  const folder = FOLDER_NAMES.find((name) => name === view.folder) ?? 'waiting';
  return (
    <Page title="Approvals" fills>
      <PageTabs
        tabs={FOLDER_NAMES.map((name) => ({ value: name, label: FOLDERS[name].title }))}
        value={folder}
        onChange={(name) => onViewChange({ folder: name, workflow: undefined })}
      >
        <FolderView folder={folder} view={view} onViewChange={onViewChange} />
      </PageTabs>
    </Page>
  );
}
