import { gridItemApprovable } from '../price-grids/approvable.ts';
import { priceListApprovable } from '../price-lists/approvable.ts';
import type { Approvable } from './approvable.ts';

const APPROVABLES: readonly Approvable[] = [gridItemApprovable, priceListApprovable];

export function approvableOf(workflowType: string): Approvable {
  const approvable = APPROVABLES.find((candidate) => candidate.workflowType === workflowType);
  if (!approvable) throw new Error(`No approvable has the workflow type ${workflowType}.`);
  return approvable;
}
