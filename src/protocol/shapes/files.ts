import * as z from 'zod';
import { identity } from './rows.ts';
import { dateTime, integer, orNull, text, withDefault } from './tolerant.ts';

export const uploadProgressSchema = z.object({
  ...identity,
  /** STARTED, INPROGRESS, DONE, ERROR or CANCELLED. */
  status: z.string(),
  contentLength: withDefault(integer, 0),
  totalBytesRead: withDefault(integer, 0),
  percentage: withDefault(integer, 0),
});
export type UploadProgress = z.output<typeof uploadProgressSchema>;

/** A file that is attached to an object. */
export const attachmentSchema = z.object({
  ...identity,
  fileName: z.string(),
  contentType: text,
  /** In bytes. */
  length: orNull(integer),
  createDate: orNull(dateTime),
  createdByName: text,
});
export type Attachment = z.output<typeof attachmentSchema>;
