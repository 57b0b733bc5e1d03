import { Text, UnstyledButton } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { ChevronDown, ChevronRight, Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { idOf, ROOT_NODE_ID, type LookupTable, type TreeNode } from '../../client/index.ts';
import { MenuAction, MoreMenu } from '../../ui/layout/MoreMenu.tsx';
import { SearchBox } from '../../ui/layout/SearchBox.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import { representatives, titleOf } from '../../ui/versions/versions.ts';
import { DeleteFolderDialog, FolderDialog, foldersIn, nameOf } from './folders.tsx';
import { foldersQuery } from './queries.ts';
import classes from './parameters.module.css';

interface Contents {
  tables: readonly LookupTable[];
  folders: readonly TreeNode[];
  shownName: string | undefined;
}

function Folder({ folder, ...contents }: Contents & { folder: TreeNode }): ReactElement {
  const canEdit = usePermission('parameters.edit');
  const [isOpen, setIsOpen] = useState(true);
  const [dialog, setDialog] = useState<'edit' | 'delete' | null>(null);
  const close = (): void => setDialog(null);
  return (
    <li>
      <div className={classes.folder}>
        <UnstyledButton aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
          {isOpen ? <ChevronDown size={14} /> : <ChevronRight size={14} />}
          <Text span size="sm" fw={600} truncate>
            {nameOf(folder)}
          </Text>
        </UnstyledButton>
        {canEdit && (
          <MoreMenu label={`Actions on ${nameOf(folder)}`} isQuiet>
            <MenuAction icon={Pencil} onClick={() => setDialog('edit')}>
              Rename or move
            </MenuAction>
            <MenuAction icon={Trash2} onClick={() => setDialog('delete')}>
              Delete folder
            </MenuAction>
          </MoreMenu>
        )}
      </div>
      {isOpen && <Level nodeId={folder.nodeId} {...contents} />}
      {dialog === 'edit' && <FolderDialog folder={folder} onClose={close} />}
      {dialog === 'delete' && <DeleteFolderDialog folder={folder} onClose={close} />}
    </li>
  );
}

function Level({ nodeId, ...contents }: Contents & { nodeId: number }): ReactElement {
  const { tables, folders, shownName } = contents;
  const folderOf = (table: LookupTable): number =>
    folders.some((folder) => folder.nodeId === table.nodeId) ? table.nodeId : ROOT_NODE_ID;
  return (
    <ul className={classes.level}>
      {foldersIn(nodeId, folders).map((folder) => (
        <Folder key={folder.nodeId} folder={folder} {...contents} />
      ))}
      {tables
        .filter((table) => folderOf(table) === nodeId)
        .map((table) => (
          <li key={table.typedId}>
            <Link
              to="/parameters"
              search={{ table: String(idOf(table)) }}
              className={classes.table}
              title={titleOf(table)}
              data-shown={table.uniqueName === shownName || undefined}
            >
              {titleOf(table)}
            </Link>
          </li>
        ))}
    </ul>
  );
}

export function TableTree({
  headers,
  shown,
}: {
  headers: readonly LookupTable[];
  shown?: LookupTable;
}): ReactElement {
  const { data: folders = [] } = useQuery(foldersQuery(useClient()));
  const [searched = '', setSearched] = useState<string>();
  const tables = representatives(headers).filter((table) =>
    `${table.label} ${table.uniqueName}`.toLowerCase().includes(searched.toLowerCase()),
  );
  return (
    <nav className={classes.tree} aria-label="Parameter tables">
      <SearchBox label="Find a table" value={searched || undefined} onChange={setSearched} />
      <Level
        nodeId={ROOT_NODE_ID}
        tables={tables}
        folders={searched ? [] : folders}
        shownName={shown?.uniqueName}
      />
    </nav>
  );
}
