import type { Logic } from '../../client/index.ts';
import type { Status } from '../../ui/StatusBadge.tsx';
import { statusOf, versionsOf } from '../../ui/versions/versions.ts';
import { approvedType, LOGICS, storeOf } from './stores.ts';

/** A workflow logic gives way to any later one for the same objects, whatever its name. */
export function standingOf(
  logic: Logic,
  headers: readonly Logic[],
): { versions: Logic[]; status: Status } {
  const store = storeOf(logic);
  const stored = headers.filter((header) => storeOf(header) === store);
  const versions = versionsOf(logic, stored);
  if (!versions.some(({ typedId }) => typedId === logic.typedId)) {
    return { versions, status: { label: 'Deleted', tone: 'bad' } };
  }
  const rivals =
    store === LOGICS
      ? versions
      : stored.filter((other) => approvedType(other) === approvedType(logic));
  return { versions, status: statusOf(logic, rivals) };
}
