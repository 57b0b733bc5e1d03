/** Field sets are created, changed and deleted by `add/CFS` and its kin. */
import * as z from 'zod';
import { manyOf, nothing, oneOrNoneOf } from '../shapes/envelope.ts';
import { fieldSetSettingsSchema, rowPreviewSchema } from '../shapes/field-set.ts';
import { jobSchema } from '../shapes/rows.ts';
import { action, idSegment, noBody, noParams, read } from './command.ts';

const oneSet = z.object({ fieldSetId: idSegment });

export const fieldSetCommands = {
  calculate: action({
    name: 'cfsmanager.calculate',
    summary: 'Starts a job that runs a field set, for a caller who may change its target',
    params: oneSet,
    request: noBody,
    response: oneOrNoneOf(jobSchema),
    access: 'fieldSets.edit',
  }),
  cancel: action({
    name: 'cfsmanager.cancel',
    summary: 'Stops the jobs of a field set',
    params: oneSet,
    request: noBody,
    response: nothing,
    access: 'fieldSets.edit',
  }),
  preview: read({
    name: 'pricedesk.previewfieldset',
    summary: 'What a field set would write to its first few rows',
    params: noParams,
    request: z.object({ data: fieldSetSettingsSchema }),
    response: manyOf(rowPreviewSchema),
    access: 'fieldSets.edit',
  }),
};
