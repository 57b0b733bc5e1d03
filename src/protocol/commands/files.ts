import * as z from 'zod';
import { manyOf, nothing, oneOf, oneOrNoneOf } from '../shapes/envelope.ts';
import { attachmentSchema, uploadProgressSchema } from '../shapes/files.ts';
import { integer, typedId } from '../shapes/tolerant.ts';
import { action, download, idSegment, noBody, noParams, read, upload } from './command.ts';

/** A slot belongs to the user who reserved it. */
const onSlot = {
  params: z.object({ slotId: idSegment }),
  request: noBody,
  access: 'signedIn',
} as const;

export const uploadCommands = {
  newSlot: action({
    name: 'uploadmanager.newuploadslot',
    summary: 'Reserves a slot for one upload',
    params: noParams,
    request: noBody,
    response: oneOf(z.object({ id: integer })),
    access: 'signedIn',
  }),
  progress: read({
    ...onSlot,
    name: 'uploadmanager.progress',
    summary: 'How far an upload has come',
    response: oneOf(uploadProgressSchema),
  }),
  cancel: action({
    ...onSlot,
    name: 'uploadmanager.uploadcancel',
    summary: 'Stops an upload, so that nothing of it is stored',
    response: nothing,
  }),
  deleteSlot: action({
    ...onSlot,
    name: 'uploadmanager.deleteslot',
    summary: 'Gives a slot back. A file that came through it stays',
    response: oneOrNoneOf(uploadProgressSchema),
  }),
};

/** The typed id of a product or a customer. */
const ofOwner = z.object({ owner: typedId });
const oneFile = ofOwner.extend({ fileId: idSegment });

export const fileCommands = {
  list: read({
    name: 'bdmanager.list',
    summary: 'The files of an object, newest first',
    params: ofOwner,
    request: noBody,
    response: manyOf(attachmentSchema),
    access: 'owner.view',
  }),
  upload: upload({
    name: 'bdmanager.upload',
    summary: 'Attaches the one file of a multipart body to an object',
    params: ofOwner.extend({ slotId: idSegment }),
    request: noBody,
    response: oneOrNoneOf(attachmentSchema),
    access: 'owner.edit',
  }),
  download: download({
    name: 'bdmanager.download',
    summary: "The content of an object's file",
    params: oneFile,
    request: noBody,
    response: nothing,
    access: 'owner.view',
  }),
  delete: action({
    name: 'bdmanager.delete',
    summary: "Deletes an object's file",
    params: oneFile,
    request: noBody,
    response: nothing,
    access: 'owner.edit',
  }),
  downloadById: download({
    name: 'downloadmanager.download',
    summary: "The content of a file, under its owner's permission. `?delete=true` also deletes it",
    params: z.object({ fileId: idSegment }),
    request: noBody,
    response: nothing,
    access: 'signedIn',
  }),
};
