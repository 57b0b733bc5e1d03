import type { Generated } from 'kysely';
import type { Json, JsonObject } from '../../../protocol/json.ts';
import type { StepStatus, WorkflowStatus } from '../../../protocol/shapes/workflow.ts';
import type { Stored } from './stored.ts';

export interface WorkflowTables {
  workflows: Stored & {
    /** Drawn anew from one sequence whenever a step opens. */
    turn: Generated<number>;
    uuid: string;
    type: string;
    label: string;
    approvable_typed_id: string;
    approvable_name: string;
    parent_typed_id: string | null;
    parent_label: string | null;
    status: WorkflowStatus;
    current_step_id: string | null;
    submit_reason: string | null;
    key_figures: Json;
    state: JsonObject;
    changes: JsonObject | null;
    offers_step_on_deny: boolean;
    selected_step_on_deny: string | null;
    restricts_adding: boolean;
    /** Set while a post-step logic runs for an approval that is not yet recorded. */
    hold_id: string | null;
    held_until: string | null;
  };
  workflow_steps: {
    id: string;
    workflow_id: number;
    position: number;
    kind: 'approval' | 'watcher';
    name: string;
    reasons: string[];
    user_ids: number[];
    group_ids: number[];
    emails: string[];
    min_approvals: number;
    status: StepStatus;
    satisfied_comment: string | null;
    post_step_logic: string | null;
    post_step_failure: string | null;
    reached_at: string | null;
    added_at: string | null;
    added_by: number | null;
    added_by_logic: string | null;
  };
  workflow_decisions: {
    id: Generated<number>;
    step_id: string;
    user_id: number;
    /** The approver for whom a delegate decided. */
    for_user_id: number | null;
    outcome: StepStatus;
    comment: string | null;
    decided_at: Generated<string>;
  };
  workflow_delegations: Stored & {
    source_user_id: number;
    target_user_id: number;
    start_date: string;
    end_date: string;
    /** Ended by a person, so it no longer counts even on its last day. */
    is_ended: Generated<boolean>;
    note: string | null;
  };
}
