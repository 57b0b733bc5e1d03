import { commands } from '../../protocol/commands/index.ts';
import { allOf } from '../../protocol/criteria.ts';
import { toText } from '../../protocol/json.ts';
import { ROOT_NODE_ID } from '../../protocol/shapes/parameters.ts';
import { handle } from '../http/handler.ts';
import { invalid } from '../refusal.ts';
import { typedIdIn, type RowRequest } from '../tables/keys.ts';
import { selectRows } from '../tables/read.ts';
import { addRow, deleteRow, updateRow } from '../tables/write.ts';
import { folderTable } from './folders.ts';

const { trees } = commands;

const ROOT = {
  typedId: `${ROOT_NODE_ID}.LTT`,
  nodeId: ROOT_NODE_ID,
  parentId: null,
  isFolder: true,
  label: 'All parameters',
  version: null,
};

/** The tree manager names a folder by `nodeId`. */
function withTypedId(request: RowRequest): RowRequest {
  const { nodeId } = request.data;
  const typedId = nodeId == null ? typedIdIn(request) : `${toText(nodeId)}.LTT`;
  if (typedId === '') throw invalid({ nodeId: 'nodeId is required.' });
  if (typedId === ROOT.typedId) throw invalid({ nodeId: 'The root folder cannot be changed.' });
  return { ...request, data: { ...request.data, typedId } };
}

export const treeHandlers = [
  handle(trees.fetch, async (context) => {
    const query = { criteria: allOf(), sortBy: ['label'] };
    const data = [ROOT, ...(await selectRows(context, folderTable(context), query))];
    return { data, totalRows: data.length };
  }),

  handle(trees.add, async (context, { body }) => ({
    data: [await addRow(context, folderTable(context), body.data)],
  })),

  handle(trees.update, async (context, { body }) => ({
    data: [(await updateRow(context, folderTable(context), withTypedId(body))).row],
  })),

  handle(trees.delete, async (context, { body }) => ({
    data: [await deleteRow(context, folderTable(context), withTypedId(body))],
  })),
];
