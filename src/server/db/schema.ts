/** The tables as typed queries see them. The migrations are what creates them. */
import type { Generated } from 'kysely';
import type { Decimal } from '../../protocol/decimal.ts';
import type { Json, JsonObject } from '../../protocol/json.ts';
import type { ListTypeCode } from '../../protocol/list-types.ts';
import type { WorkflowStatus } from '../../protocol/shapes/workflow.ts';
import type { AnalyticsTables } from './schemas/analytics.ts';
import type { ChangeRequestTables } from './schemas/change-requests.ts';
import type { DataLoadTables } from './schemas/data-loads.ts';
import type { DocumentTables } from './schemas/documents.ts';
import type { LogicTables } from './schemas/logic-tables.ts';
import type { OutboxTables } from './schemas/outbox.ts';
import type { Stored } from './schemas/stored.ts';
import type { WorkflowTables } from './schemas/workflows.ts';

type ApprovalState = 'NOT_APPROVED' | 'APPROVED' | 'DENIED';

type JobStatus =
  | 'WAITING_FOR_DISPATCH'
  | 'PROCESSING'
  | 'FINISHED'
  | 'FAILED'
  | 'CANCELLED'
  | 'INTERRUPTED';

export interface Schema
  extends
    AnalyticsTables,
    DataLoadTables,
    LogicTables,
    OutboxTables,
    DocumentTables,
    ChangeRequestTables,
    WorkflowTables {
  server_secrets: { name: string; value: string };
  partitions: { id: Generated<number>; name: string };
  users: Stored & {
    login_name: string;
    first_name: string | null;
    last_name: string | null;
    email: string | null;
    password_hash: string;
    has_demo_password: boolean;
    role_names: string[];
  };
  user_groups: Stored & { unique_name: string; label: string };
  user_group_members: { group_id: number; user_id: number };
  sign_ins: {
    id: string;
    user_id: number;
    csrf_token: string;
    access_hash: string | null;
    refresh_hash: string | null;
    access_expires_at: string;
    expires_at: string;
  };
  settings: { partition_id: number; name: string; content: string };
  preferences: Stored & { user_id: number; preference_type: string; are_default: boolean };
  products: Stored & {
    sku: string;
    label: string | null;
    unit_of_measure: string | null;
    currency: string | null;
  };
  attribute_meta: Stored & {
    type_code: string;
    owner: Generated<string>;
    lookup_table_id: number | null;
    field_name: string;
    label: string | null;
    label_translations: Json;
    field_type: number | null;
    format_type: string | null;
    required: Generated<boolean>;
    read_only: Generated<boolean>;
  };
  lookup_tables: Stored & {
    unique_name: string;
    label: string | null;
    valid_after: string;
    status: string;
    hide_warnings: boolean;
    node_id: number;
  };
  lookup_folders: Stored & { parent_id: number };
  lookup_values: Stored & { table_id: number };
  files: Stored & {
    owner_typed_id: string;
    file_name: string;
    content_type: string;
    content: Uint8Array;
  };
  upload_slots: Stored & { status: string; content_length: number; total_bytes_read: number };
  logics: Stored & {
    type_code: string;
    unique_name: string;
    valid_after: string;
    status: string;
    workflow_type: string | null;
    elements: Json;
  };
  shared_cache: {
    partition_id: number;
    key: string;
    value: string;
    size: number;
    expires_at: string;
  };
  lists: Stored & {
    type_code: ListTypeCode;
    label: string;
    description: string | null;
    target_date: string | null;
    expiry_date: string | null;
    configuration: JsonObject;
    error_mode: string;
    base_typed_id: string | null;
    keep_manual_overrides: Generated<boolean>;
    write_only_changed_items: Generated<boolean>;
    simulation_set: string | null;
    simulation_objects: Generated<string[]>;
    header_outputs: Generated<JsonObject>;
    item_count: Generated<number>;
    /** Rises with every write to the list or its items. */
    change_count: Generated<number>;
    /** While more whole calculations were asked for than were done, the list is owed one. */
    asked_round: Generated<number>;
    done_round: Generated<number>;
    calculated_at: string | null;
    approval_state: Generated<ApprovalState>;
    workflow_status: WorkflowStatus | null;
    submitted_by: number | null;
    approved_by: number | null;
    approved_at: string | null;
  };
  list_additions: { id: Generated<number>; list_id: number; addition: JsonObject };
  list_items: Stored & {
    list_id: number;
    sku: string;
    key2: Generated<string>;
    manual_price: Decimal | null;
    manual_overrides: Generated<JsonObject>;
    label: string | null;
    unit_of_measure: string | null;
    currency: string | null;
    result_price: Decimal | null;
    active_price: Decimal | null;
    active_price_at: string | null;
    previous_price: Decimal | null;
    previous_price_at: string | null;
    approval_state: Generated<ApprovalState>;
    approved_at: string | null;
    workflow_status: WorkflowStatus | null;
    is_calculated: Generated<boolean>;
    attributes: Generated<JsonObject>;
  };
  price_history: {
    id: Generated<number>;
    list_id: number;
    sku: string;
    key2: string;
    verdict: WorkflowStatus;
    price: Decimal | null;
    earlier_price: Decimal | null;
    currency: string | null;
    user_id: number;
    comment: string | null;
    decided_at: Generated<string>;
  };
  field_sets: Stored & { last_run: JsonObject | null; calculated_at: string | null };
  manual_lists: Stored & {
    unique_name: string;
    label: string | null;
    field_set_typed_id: string | null;
  };
  manual_list_items: Stored & { list_id: number; calculation_message: string | null };
  jobs: Stored & {
    type: string;
    target: string;
    parameters: JsonObject;
    name: string;
    status: Generated<JobStatus>;
    stage: string | null;
    items_done: number | null;
    items_total: number | null;
    seconds_left: number | null;
    checkpoint: Generated<JsonObject>;
    crashes: Generated<number>;
    messages: Generated<string[]>;
    started_at: string | null;
    ended_at: string | null;
    heartbeat_at: string | null;
  };
}
