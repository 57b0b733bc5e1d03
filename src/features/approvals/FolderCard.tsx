import { Anchor } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { formatCount } from '../../ui/format.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import { useSession } from '../../ui/session.ts';
import { FOLDERS } from './folders.tsx';
import { folderQuery, type Folder } from './queries.ts';
import { WorkflowList } from './WorkflowList.tsx';

const ROWS_SHOWN = 6;

/** For the home page: the newest few of a folder. */
export function FolderCard({ folder }: { folder: Folder }): ReactElement {
  const query = useQuery(folderQuery(useSession(), folder, ROWS_SHOWN));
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
          rows.length > 0 ? (
            <WorkflowList folder={folder} workflows={rows} />
          ) : (
            FOLDERS[folder].empty
          )
        }
      </Loaded>
    </Card>
  );
}
