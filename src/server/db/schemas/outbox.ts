import type { Generated } from 'kysely';
import type {
  Channel,
  DeliveryKind,
  DeliveryState,
  EventType,
} from '../../../protocol/shapes/events.ts';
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
}
