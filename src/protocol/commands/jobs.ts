import * as z from 'zod';
import { nothing, pageOf } from '../shapes/envelope.ts';
import { fetchRequest } from '../shapes/requests.ts';
import { jobSchema } from '../shapes/rows.ts';
import { action, idSegment, noBody, read } from './command.ts';

const job = z.object({ jobId: idSegment });

export const jobCommands = {
  fetch: read({
    name: 'admin.fetchjst',
    summary: 'The jobs on objects that the caller may see, or one of them',
    params: job.partial(),
    request: fetchRequest,
    response: pageOf(jobSchema),
    access: 'jobs.view',
  }),
  cancel: action({
    name: 'admin.canceljst',
    summary: 'Stops a job, for a caller who may change what it works on',
    params: job,
    request: noBody,
    response: nothing,
    access: 'signedIn',
  }),
};
