import { Select, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { commands, ROOT_NODE_ID, type TreeNode } from '../../client/index.ts';
import { NameInput } from '../../ui/inputs/NameInput.tsx';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { useClient } from '../../ui/session.ts';
import { FOLDER_TREE, foldersQuery } from './queries.ts';

export function nameOf(folder: TreeNode): string {
  return folder.label ?? 'Unnamed folder';
}

export function foldersIn(parentId: number, all: readonly TreeNode[]): TreeNode[] {
  return all
    .filter((folder) => folder.parentId === parentId)
    .sort((left, right) => nameOf(left).localeCompare(nameOf(right)));
}

function optionsIn(
  parentId: number,
  all: readonly TreeNode[],
  path = '',
): { value: string; label: string }[] {
  return foldersIn(parentId, all).flatMap((folder) => {
    const label = path + nameOf(folder);
    return [
      { value: String(folder.nodeId), label },
      ...optionsIn(folder.nodeId, all, `${label} / `),
    ];
  });
}

interface FolderSelectProps {
  value: number;
  onChange: (nodeId: number) => void;
  /** Left out with all that it holds, since a folder cannot move into itself. */
  except?: TreeNode;
}

export function FolderSelect({ value, onChange, except }: FolderSelectProps): ReactElement {
  const { data: all = [] } = useQuery(foldersQuery(useClient()));
  const others = all.filter(({ nodeId }) => nodeId !== except?.nodeId);
  return (
    <Select
      label="In folder"
      data={[{ value: String(ROOT_NODE_ID), label: 'None' }, ...optionsIn(ROOT_NODE_ID, others)]}
      value={String(value)}
      onChange={(nodeId) => onChange(Number(nodeId))}
    />
  );
}

/** With no folder it creates one. */
export function FolderDialog({
  folder,
  onClose,
}: {
  folder?: TreeNode;
  onClose: () => void;
}): ReactElement {
  const client = useClient();
  const [label, setLabel] = useState(folder?.label ?? '');
  const [parentId, setParentId] = useState(folder?.parentId ?? ROOT_NODE_ID);

  function save(): Promise<unknown> {
    const params = FOLDER_TREE;
    if (!folder)
      return client.call(commands.trees.add, { params, body: { data: { label, parentId } } });
    const body = { data: { nodeId: folder.nodeId, label, parentId }, oldValues: folder };
    return client.call(commands.trees.update, { params, body });
  }

  return (
    <ActionDialog
      title={folder ? 'Rename or move the folder' : 'New folder'}
      actionLabel="Save"
      action={save}
      size="sm"
      onClose={onClose}
    >
      <NameInput value={label} onChange={setLabel} />
      <FolderSelect value={parentId} onChange={setParentId} except={folder} />
    </ActionDialog>
  );
}

export function DeleteFolderDialog({
  folder,
  onClose,
}: {
  folder: TreeNode;
  onClose: () => void;
}): ReactElement {
  const client = useClient();
  const body = { data: { nodeId: folder.nodeId } };
  return (
    <ActionDialog
      title={`Delete the folder ${nameOf(folder)}?`}
      actionLabel="Delete folder"
      action={() => client.call(commands.trees.delete, { params: FOLDER_TREE, body })}
      isDestructive
      onClose={onClose}
    >
      <Text size="sm">Its tables and folders are kept, and move up one level.</Text>
    </ActionDialog>
  );
}
