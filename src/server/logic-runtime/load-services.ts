/** What a logic can ask of the data load that runs it. */
import * as z from 'zod';
import { json, jsonObject } from '../../protocol/shapes/tolerant.ts';
import { service } from './services.ts';

const itemSchema = z.object({
  key1: z.string().nullable(),
  key2: z.string().nullable(),
  scope: json,
});
export type DeclaredItem = z.output<typeof itemSchema>;

export const LOAD_SERVICES = {
  /** The rows that follow the one whose id is `cursor`. None at the end. */
  readRows: service(
    'readLoadRows',
    z.object({ which: z.enum(['source', 'target']), cursor: z.string().nullable() }),
    z.array(jsonObject),
  ),
  /** The criteria on the source's rows. */
  filter: service('loadFilter', z.object({}), jsonObject),
  /** Rows for the target, and the items of a distributed load. */
  handOver: service(
    'handOver',
    z.object({ rows: z.array(jsonObject), items: z.array(itemSchema) }),
    z.null(),
  ),
};
