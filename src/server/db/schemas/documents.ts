import type { Generated } from 'kysely';
import type { Decimal } from '../../../protocol/decimal.ts';
import type { Json } from '../../../protocol/json.ts';
import type { QuoteStatus } from '../../../protocol/shapes/quote.ts';
import type { WorkflowStatus } from '../../../protocol/shapes/workflow.ts';
import type { Stored } from './stored.ts';

export type PriceRecordStatus = 'ACTIVE' | 'REVOKED' | 'SUPERSEDED';

export interface DocumentTables {
  document_numbers: { partition_id: number; type_code: string; last_number: number };
  documents: Stored & {
    type_code: string;
    unique_name: string;
    root_unique_name: string;
    revision: number;
    prev_rev: string | null;
    superseded_by: string | null;
    document_type: string | null;
    label: string | null;
    status: Generated<QuoteStatus>;
    workflow_status: Generated<WorkflowStatus | 'DRAFT'>;
    target_date: string;
    expiry_date: string;
    external_ref: string | null;
    additional_info1: string | null;
    additional_info2: string | null;
    additional_info3: string | null;
    additional_info4: string | null;
    header_text: string | null;
    customer_id: string | null;
    customer_name: string | null;
    inputs: Json;
    outputs: Json;
    failure: string | null;
    total: Decimal | null;
    currency: string | null;
    line_count: number;
    submitted_by: number | null;
    submitted_at: string | null;
    decided_by: number | null;
    decided_at: string | null;
    lost_reason: string | null;
    lost_reason_comment: string | null;
  };
  document_lines: Stored & {
    document_id: number;
    line_id: string;
    position: number;
    fingerprint: string;
  };
  price_records: Stored & { document_id: number; status: PriceRecordStatus };
}
