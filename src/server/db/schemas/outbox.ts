import type { Generated } from 'kysely';
import type {
  Channel,
  DeliveryKind,
  DeliveryState,
  EventType,
} from '../../../protocol/shapes/events.ts';
import type { NotificationKind } from '../../../protocol/shapes/notification.ts';
import type { Stored } from './stored.ts';

export interface OutboxTables {
  event_targets: Stored & {
    label: string;
    channel: Channel;
    address: string;
    secret: string | null;
    event_types: EventType[];
    is_paused: boolean;
  };
  /** It goes to a target or to an address, never both. */
  deliveries: Stored & {
    uuid: Generated<string>;
    kind: DeliveryKind;
    target_id: number | null;
    email: string | null;
    summary: string;
    /** JSON, as text so that every attempt sends and signs the same bytes. */
    payload: string;
    state: Generated<DeliveryState>;
    tries: Generated<number>;
    /** Null once it is delivered or given up. */
    next_try_at: Generated<string | null>;
    last_outcome: string | null;
  };
  delivery_attempts: {
    id: Generated<number>;
    delivery_id: number;
    ended_at: Generated<string>;
    is_delivered: boolean;
    outcome: string;
    milliseconds: number;
  };
  /** It is for a user or for a bare address, never both. */
  notifications: {
    id: Generated<number>;
    partition_id: number;
    user_id: number | null;
    /** The approver whom the user stands in for. */
    for_user_id: number | null;
    email: string | null;
    kind: NotificationKind;
    /** With more than one item, this and the workflow and the step are the first one's. */
    label: string;
    remark: string | null;
    parent_typed_id: string | null;
    parent_label: string | null;
    item_count: number;
    workflow_id: number | null;
    step_id: string | null;
    todo_id: number | null;
    caused_by: number;
    told_at: Generated<string>;
    /** Null once it has been mailed, or passed over for mail. */
    gathers_until: string | null;
    is_read: Generated<boolean>;
  };
  action_links: {
    token_hash: string;
    user_id: number;
    step_id: string;
    expires_at: string;
    used_at: string | null;
  };
}
