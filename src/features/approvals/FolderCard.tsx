import { Anchor } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { idOf } from '../../client/index.ts';
import { formatCount } from '../../ui/format.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { LinkRow } from '../../ui/layout/LinkRow.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import { useSession } from '../../ui/session.ts';
import { FOLDERS, type Folder } from './folders.tsx';
import { listingQuery } from './queries.ts';
import { WorkflowSummary } from './WorkflowSummary.tsx';

interface FolderCardProps {
  folder: Folder;
  /** For a folder that is not this user's daily work. */
  onlyIfFilled?: boolean;
}

const ROWS_SHOWN = 5;

/** For the home page: the newest few of a folder. */
export function FolderCard({ folder, onlyIfFilled }: FolderCardProps): ReactElement | null {
  const query = useQuery(listingQuery(useSession(), { folder }, { endRow: ROWS_SHOWN }));
  if (onlyIfFilled && !query.data?.rows.length) return null;

  const total = query.data?.totalRows;
  const seeAll = query.data?.rows.length === ROWS_SHOWN && (
    <Anchor
      size="sm"
      renderRoot={(props) => <Link to="/approvals" search={{ folder }} {...props} />}
    >
      See all {total && formatCount(total)}
    </Anchor>
  );
  return (
    <Card title={FOLDERS[folder].title} aside={seeAll}>
      <Loaded query={query}>
        {({ rows }) =>
          rows.length === 0
            ? FOLDERS[folder].empty
            : rows.map((workflow) => (
                <LinkRow
                  key={workflow.typedId}
                  to="/approvals"
                  search={{ folder, workflow: String(idOf(workflow)) }}
                >
                  <WorkflowSummary workflow={workflow} folder={folder} />
                </LinkRow>
              ))
        }
      </Loaded>
    </Card>
  );
}
