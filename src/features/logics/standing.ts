import type { Logic } from '../../client/index.ts';
import type { Status } from '../../ui/StatusBadge.tsx';
import { statusOf, versionsOf } from '../../ui/versions/versions.ts';
import { approvedType, kindOf, LOGICS, POST_STEP, storeOf } from './stores.ts';

/** Their objects have no type of their own that could ask for a logic by its name. */
const CHOSEN_BY_DATE = ['pricelist', 'pricegriditem'];

/** The workflow logic of lists or of grids gives way to any later one, whatever its name. */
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
  const kind = kindOf(logic);
  const isChosenByDate =
    store !== LOGICS && kind !== POST_STEP && CHOSEN_BY_DATE.includes(approvedType(logic));
  const rivals = isChosenByDate ? stored.filter((other) => kindOf(other) === kind) : versions;
  return { versions, status: statusOf(logic, rivals) };
}
