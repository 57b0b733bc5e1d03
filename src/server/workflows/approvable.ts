import type { Permission } from '../../protocol/permissions.ts';
import type { Context } from '../context.ts';

export type Verdict = 'APPROVED' | 'DENIED' | 'WITHDRAWN' | 'NO_APPROVAL_REQUIRED';

/** What the workflow engine needs to know of a kind of object that can be approved. */
export interface Approvable {
  /** Chooses the workflow logic, and names the variable that holds the object in it. */
  workflowType: string;
  /** Whoever has it may see the object's workflows without taking part in them. */
  viewPermission: Permission;
  /** Applies a verdict to objects, in the transaction that ends their workflows. */
  conclude: (
    context: Context,
    ids: readonly number[],
    verdict: Verdict,
    comment?: string | null,
  ) => Promise<void>;
}
