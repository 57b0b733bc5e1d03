import type { Generated } from 'kysely';
import type { Json, JsonObject } from '../../../protocol/json.ts';
import type { ChangeType } from '../../../protocol/shapes/change-request.ts';
import type { WorkflowStatus } from '../../../protocol/shapes/workflow.ts';
import type { Stored } from './stored.ts';

export interface ChangeRequestTables {
  change_requests: Stored & {
    label: string;
    type_name: string;
    source_type_code: string;
    source_table: string | null;
    source_label: string;
    /** Counts the changes to its items. */
    revision: Generated<number>;
    /** The table's columns as they were when the request was applied. */
    applied_layout: Json;
    workflow_status: WorkflowStatus | null;
    approval_state: Generated<string>;
    submitted_by: number | null;
    approved_by: number | null;
    approved_at: string | null;
  };
  change_items: {
    request_id: number;
    row_id: number;
    /** Null once it is reverted. The item stays, so that the row's version never goes down. */
    change_type: ChangeType | null;
    before: JsonObject;
    changes: JsonObject;
    /** That of the request when the item was last written. */
    revision: number;
  };
}
