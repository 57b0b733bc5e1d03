import { commands } from '../../protocol/commands/index.ts';
import { toText } from '../../protocol/json.ts';
import { OBJECT_TYPES, type TypeAccess } from '../../protocol/object-types.ts';
import { parseTypedId } from '../../protocol/typed-id.ts';
import { requirePermission } from '../accounts/access.ts';
import { handle, NO_DATA } from '../http/handler.ts';
import { objectTypeOf } from '../objects/access.ts';
import { fetchOne, fetchPage } from '../tables/fetch.ts';
import { getRow } from '../tables/read.ts';
import { cancelJobs } from './queue.ts';
import { jobTable } from './table.ts';

export const jobHandlers = [
  handle(commands.jobs.fetch, (context, { params: { jobId }, body }) =>
    jobId === undefined
      ? fetchPage(context, jobTable(context), body)
      : fetchOne(context, jobTable(context), jobId),
  ),

  handle(commands.jobs.cancel, async (context, { params: { jobId } }) => {
    const job = await getRow(context, jobTable(context), jobId);
    const targetType = parseTypedId(toText(job.targetObject))?.typeCode ?? '';
    const { manage }: TypeAccess = OBJECT_TYPES[objectTypeOf(targetType)];
    if (job.createdBy !== context.user.id)
      requirePermission(context.user, manage ?? 'settings.edit');
    await cancelJobs(context, { id: jobId });
    return NO_DATA;
  }),
];
