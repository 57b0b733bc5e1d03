import type { JsonObject } from '../../protocol/json.ts';
import type { OutlinePart } from '../../protocol/outline.ts';
import type { Permission } from '../../protocol/permissions.ts';
import type { Context } from '../context.ts';
import type { RunItem } from '../logic-runtime/contract.ts';

export type Verdict = 'APPROVED' | 'DENIED' | 'WITHDRAWN' | 'NO_APPROVAL_REQUIRED';

/** What the workflow engine needs to know of a kind of object that can be approved. */
export interface Approvable {
  typeCode: string;
  /** Chooses the workflow logic, and names the variable that holds the object in it. */
  workflowType: string;
  /** Whoever has it may see the object's workflows without taking part in them. */
  viewPermission: Permission;
  /** Narrows that to some of the objects. */
  mayRead?: (context: Context, id: number) => Promise<boolean>;
  /** A stored object as its workflow logic sees it. */
  runItemOf: (context: Context, id: number) => Promise<RunItem>;
  /** What is compared between two submissions, besides their key figures. */
  outlineOf?: (state: JsonObject) => OutlinePart[];
  /** Applies a verdict to objects, in the transaction that ends their workflows. */
  conclude: (
    context: Context,
    ids: readonly number[],
    verdict: Verdict,
    comment?: string | null,
  ) => Promise<void>;
}
