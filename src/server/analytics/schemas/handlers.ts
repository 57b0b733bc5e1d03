import { commands } from '../../../protocol/commands/index.ts';
import type { Context } from '../../context.ts';
import { handle, NO_DATA, type Reply } from '../../http/handler.ts';
import { loadCatalogue } from '../storage/catalogue.ts';
import {
  copySchema,
  createSchema,
  deleteSchema,
  previewDeploy,
  relabelSchema,
  revertSchema,
  saveSchema,
} from './manage.ts';
import { describeSchema, findSchema, loadSchemas, type StoredSchema } from './store.ts';

const { schemas } = commands;

async function draftsReply(context: Context, ...drafts: StoredSchema[]): Promise<Reply> {
  const catalogue = await loadCatalogue(context);
  const described = drafts.map((schema) =>
    describeSchema({ schema, isDraft: schema.draft !== null }, catalogue),
  );
  return { data: described };
}

export const schemaHandlers = [
  handle(schemas.create, async (context, { params, body }) =>
    draftsReply(
      context,
      await createSchema(context, body.data?.label ?? null, params.sim === 'sim'),
    ),
  ),

  handle(schemas.get, async (context, { params }) => {
    const found = await findSchema(context, params.schemaName);
    return found ? { data: [describeSchema(found, await loadCatalogue(context))] } : NO_DATA;
  }),

  handle(schemas.list, async (context) =>
    draftsReply(context, ...(await loadSchemas(context)).filter(({ draft }) => draft)),
  ),

  handle(schemas.save, async (context, { params, body }) =>
    draftsReply(context, await saveSchema(context, body.data, params.options.includes('deploy'))),
  ),

  handle(schemas.previewDeploy, async (context, { body }) => ({
    data: await previewDeploy(context, body.data),
  })),

  handle(schemas.update, async (context, { body }) =>
    draftsReply(context, await relabelSchema(context, body.data)),
  ),

  handle(schemas.copy, async (context, { params }) =>
    draftsReply(context, await copySchema(context, params.schemaName)),
  ),

  handle(schemas.revert, async (context, { params }) =>
    draftsReply(context, await revertSchema(context, params.schemaName)),
  ),

  handle(schemas.delete, async (context, { params }) => {
    await deleteSchema(context, params.schemaName);
    return NO_DATA;
  }),
];
