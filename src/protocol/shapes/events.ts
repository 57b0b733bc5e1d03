/** Outbound events, where they go, and the log of what was sent. */
import * as z from 'zod';
import { identity } from './rows.ts';
import { dateTime, flag, integer, listOf, orNull, text } from './tolerant.ts';

/** Those that the Pricedesk server can send. */
export const EVENT_TYPES = [
  'CALCULATION_COMPLETED_PL',
  'CALCULATION_COMPLETED_SIM',
  'CALCULATION_COMPLETED_CFS',
  'CALCULATION_COMPLETED_PG',
  'ITEM_APPROVED_PGI',
  'ITEM_APPROVED_PL',
  'ITEM_APPROVED_Q',
  'ITEM_APPROVED_DCR',
  'ITEM_UPDATE_PR',
  'ITEM_UPDATE_PGI',
  'ITEM_UPDATE_MPLI',
  'CHANGE_NOTIFICATION_CA',
  'CHANGE_NOTIFICATION_MPL',
  'WORKFLOW_MESSAGE',
  'CUSTOM',
] as const;
export type EventType = (typeof EVENT_TYPES)[number];

export const EVENT_OPERATIONS = ['ADD', 'UPDATE', 'DELETE', 'ITEMCHANGE'] as const;
export type EventOperation = (typeof EVENT_OPERATIONS)[number];

/** What a delivery carries: an event, or a message that no target subscribes to. */
export const DELIVERY_KINDS = [...EVENT_TYPES, 'TEST', 'NOTIFICATION', 'LOGIC_EMAIL'] as const;
export type DeliveryKind = (typeof DELIVERY_KINDS)[number];

/** Whether it is a message to a person. The others hold an event's JSON. */
export function isLetter(kind: DeliveryKind): boolean {
  return kind === 'NOTIFICATION' || kind === 'LOGIC_EMAIL';
}

export const CHANNELS = ['WEBHOOK', 'EMAIL'] as const;
export type Channel = (typeof CHANNELS)[number];

/** `RETRYING` has failed before and will be tried again. `FAILED` was given up. */
export const DELIVERY_STATES = ['WAITING', 'RETRYING', 'DELIVERED', 'FAILED'] as const;
export type DeliveryState = (typeof DELIVERY_STATES)[number];

/** One bare address. It cannot hold a second recipient, or a line break that starts a header. */
export function isEmailAddress(address: string): boolean {
  return address.length <= 254 && z.regexes.html5Email.test(address);
}

export const eventTargetSchema = z.object({
  ...identity,
  label: z.string(),
  channel: z.enum(CHANNELS),
  /** A URL or an email address. */
  address: z.string(),
  eventTypes: listOf(z.enum(EVENT_TYPES)),
  isPaused: flag,
  /** The secret itself is never sent back. */
  hasSecret: flag,
  /** Whether a delivery has failed and is to be tried again. */
  isFailing: flag,
  waitingCount: integer,
  failedCount: integer,
});
export type EventTarget = z.output<typeof eventTargetSchema>;

export const deliverySchema = z.object({
  ...identity,
  /** What the receiver is told, the same at every attempt. */
  deliveryId: z.string(),
  kind: z.enum(DELIVERY_KINDS),
  channel: z.enum(CHANNELS),
  /** The target's name, or the address of a message that has no target. */
  recipient: z.string(),
  summary: z.string(),
  state: z.enum(DELIVERY_STATES),
  tries: integer,
  lastOutcome: text,
  nextTryDate: orNull(dateTime),
  createDate: dateTime,
});
export type Delivery = z.output<typeof deliverySchema>;

export const deliveryDetailsSchema = deliverySchema.extend({
  /** An event's JSON, or a message's text without its links. */
  payload: z.string(),
  attempts: listOf(
    z.object({ date: dateTime, isDelivered: flag, outcome: z.string(), milliseconds: integer }),
  ),
});
export type DeliveryDetails = z.output<typeof deliveryDetailsSchema>;

export const outboxStatusSchema = z.object({
  /** Null while the operator has not set email up. */
  mailSender: text,
  /** Where the links in an email lead. */
  appUrl: z.string(),
  /** Each is `host:port`. */
  allowedHosts: listOf(z.string()),
  counts: z.record(z.enum(DELIVERY_STATES), integer),
});
export type OutboxStatus = z.output<typeof outboxStatusSchema>;
