/** What people call the things of the outbox. */
import type {
  Channel,
  DeliveryKind,
  DeliveryState,
  EventType,
} from '../../protocol/shapes/events.ts';
import type { Status } from '../../ui/StatusBadge.tsx';

export const KIND_LABELS: Record<DeliveryKind, string> = {
  CALCULATION_COMPLETED_PL: 'Price list calculated',
  CALCULATION_COMPLETED_PG: 'Price grid calculated',
  CALCULATION_COMPLETED_SIM: 'Simulation calculated',
  CALCULATION_COMPLETED_CFS: 'Field set calculated',
  ITEM_APPROVED_PGI: 'Grid items approved',
  ITEM_APPROVED_PL: 'Price list approved',
  ITEM_APPROVED_Q: 'Quote approved',
  ITEM_APPROVED_DCR: 'Change request approved',
  ITEM_UPDATE_PGI: 'Grid items changed',
  ITEM_UPDATE_MPLI: 'Manual prices changed',
  ITEM_UPDATE_PR: 'Price records changed',
  CHANGE_NOTIFICATION_CA: 'Assignment changed',
  CHANGE_NOTIFICATION_MPL: 'Manual list changed',
  WORKFLOW_MESSAGE: 'Workflow moved on',
  CUSTOM: 'Event from a logic',
  TEST: 'Test',
  NOTIFICATION: 'Notification',
  LOGIC_EMAIL: 'Email from a logic',
};

export const EVENT_GROUPS = ['Approvals', 'Changes', 'Calculations', 'Other'] as const;

export function groupOf(type: EventType): (typeof EVENT_GROUPS)[number] {
  if (type.startsWith('ITEM_APPROVED')) return 'Approvals';
  if (type.startsWith('CALCULATION')) return 'Calculations';
  return /^(ITEM_UPDATE|CHANGE)/.test(type) ? 'Changes' : 'Other';
}

export const CHANNEL_LABELS: Record<Channel, string> = { WEBHOOK: 'Webhook', EMAIL: 'Email' };

export const STATES: Record<DeliveryState, Status> = {
  WAITING: { label: 'Waiting', tone: 'neutral' },
  RETRYING: { label: 'Retrying', tone: 'waiting' },
  DELIVERED: { label: 'Delivered', tone: 'good' },
  FAILED: { label: 'Given up', tone: 'bad' },
};
