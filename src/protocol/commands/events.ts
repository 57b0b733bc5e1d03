import * as z from 'zod';
import { manyOf, nothing, oneOf } from '../shapes/envelope.ts';
import { deliveryDetailsSchema, eventTargetSchema, outboxStatusSchema } from '../shapes/events.ts';
import { deleteRequest, updateRequest } from '../shapes/requests.ts';
import { integer, jsonObject } from '../shapes/tolerant.ts';
import { action, idSegment, noBody, noParams, read } from './command.ts';

/** Events tell of all of a partition's data, so only its administrators say where they go. */
const access = 'settings.edit';

/** The log itself is read with `fetch/DLV`. */
export const eventCommands = {
  status: read({
    name: 'pricedesk.outbox',
    summary: 'What the operator has set up for sending, and how many deliveries are in each state',
    params: noParams,
    request: noBody,
    response: oneOf(outboxStatusSchema),
    access,
  }),
  fetchTargets: read({
    name: 'pricedesk.eventtargets',
    summary: "Where the partition's events go",
    params: noParams,
    request: noBody,
    response: manyOf(eventTargetSchema),
    access,
  }),
  saveTarget: action({
    name: 'pricedesk.saveeventtarget',
    summary: 'Adds a target, or with a typed id changes the fields that are given',
    params: noParams,
    request: updateRequest,
    response: oneOf(eventTargetSchema),
    access,
  }),
  deleteTarget: action({
    name: 'pricedesk.deleteeventtarget',
    summary: 'Deletes a target with its deliveries',
    params: noParams,
    request: deleteRequest,
    response: nothing,
    access,
  }),
  testTarget: action({
    name: 'pricedesk.testeventtarget',
    summary: 'Sends a test event at once, and answers with how that went',
    params: z.object({ targetId: idSegment }),
    request: noBody,
    response: oneOf(deliveryDetailsSchema),
    access,
  }),
  fetchDelivery: read({
    name: 'pricedesk.delivery',
    summary: 'A delivery with its payload and its attempts',
    params: z.object({ id: idSegment }),
    request: noBody,
    response: oneOf(deliveryDetailsSchema),
    access,
  }),
  sendAgain: action({
    name: 'pricedesk.sendagain',
    summary: 'Queues the matching deliveries anew, and answers how many',
    params: noParams,
    request: z.object({ data: z.object({ filterCriteria: jsonObject }) }),
    response: oneOf(integer),
    access,
  }),
};
