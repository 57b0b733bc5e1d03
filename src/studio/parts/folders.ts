/** The folders of parameter tables. A file names one by its path, as in `Costs/Freight`. */
import { commands, ROOT_NODE_ID, type Client, type TreeNode } from '../../client/index.ts';

const params = { type: 'LTT' } as const;
const SEPARATOR = /(?<!\\)\//;

export async function fetchFolders(client: Client | null): Promise<TreeNode[]> {
  return (await client?.call(commands.trees.fetch, { params })) ?? [];
}

function labelsIn(path: string | null): string[] {
  const labels = (path ?? '').split(SEPARATOR).map((label) => label.replaceAll('\\/', '/'));
  return labels.filter(Boolean);
}

function pathOf(labels: readonly string[]): string | null {
  return labels.map((label) => label.replaceAll('/', '\\/')).join('/') || null;
}

/** Without slashes that name nothing. Null for the root. */
export function tidyFolderPath(path: string | null): string | null {
  return pathOf(labelsIn(path));
}

export function folderPathOf(folders: readonly TreeNode[], nodeId: number): string | null {
  const byId = new Map(folders.map((folder) => [folder.nodeId, folder]));
  const labels: string[] = [];
  let folder = byId.get(nodeId);
  while (folder && folder.parentId !== null && byId.delete(folder.nodeId)) {
    if (folder.label) labels.unshift(folder.label);
    folder = byId.get(folder.parentId);
  }
  return pathOf(labels);
}

/** The id of the folder, which is created if it does not exist. */
export async function ensureFolder(
  writer: Client,
  folders: readonly TreeNode[],
  path: string | null,
): Promise<number> {
  let parentId = ROOT_NODE_ID;
  for (const label of labelsIn(path)) {
    const data = { parentId, label };
    const folder =
      folders.find((node) => node.parentId === data.parentId && node.label === label) ??
      (await writer.call(commands.trees.add, { params, body: { data } }));
    parentId = folder.nodeId;
  }
  return parentId;
}
