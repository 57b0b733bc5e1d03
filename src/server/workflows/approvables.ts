import { parseTypedId } from '../../protocol/typed-id.ts';
import { changeRequestApprovable } from '../change-requests/approvable.ts';
import { gridItemApprovable } from '../price-grids/approvable.ts';
import { priceListApprovable } from '../price-lists/approvable.ts';
import { quoteApprovable } from '../quotes/approvable.ts';
import { invalid } from '../refusal.ts';
import type { Approvable } from './approvable.ts';

const APPROVABLES: readonly Approvable[] = [
  gridItemApprovable,
  priceListApprovable,
  quoteApprovable,
  changeRequestApprovable,
];

export function approvableOf(workflowType: string): Approvable {
  const approvable = APPROVABLES.find((candidate) => candidate.workflowType === workflowType);
  if (!approvable) throw new Error(`No approvable has the workflow type ${workflowType}.`);
  return approvable;
}

export function approvableWith(typedId: string): Approvable {
  const typeCode = parseTypedId(typedId)?.typeCode;
  const approvable = APPROVABLES.find((candidate) => candidate.typeCode === typeCode);
  if (approvable) return approvable;
  const typeCodes = APPROVABLES.map((known) => known.typeCode).join(', ');
  throw invalid({ approvable: `${typedId} cannot be approved. These types can: ${typeCodes}.` });
}
