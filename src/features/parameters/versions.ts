/** Tables with one name are versions of each other. Each holds from its date until the next begins. */
import type { LookupTable } from '../../client/index.ts';
import { today } from '../../protocol/dates.ts';
import type { Status } from '../../ui/StatusBadge.tsx';

export function titleOf({ label, uniqueName }: LookupTable): string {
  return label || uniqueName;
}

/** `all` is in order of date. */
export function versionsOf(
  { uniqueName }: LookupTable,
  all: readonly LookupTable[],
): LookupTable[] {
  return all.filter((other) => other.uniqueName === uniqueName);
}

function hasBegun({ validAfter }: LookupTable): boolean {
  return (validAfter ?? '') <= today();
}

export function inForce(versions: readonly LookupTable[]): LookupTable | undefined {
  return versions.findLast((version) => version.status !== 'INACTIVE' && hasBegun(version));
}

export function statusOf(version: LookupTable, versions: readonly LookupTable[]): Status {
  if (version.status === 'INACTIVE') return { label: 'Inactive', tone: 'neutral' };
  if (version === inForce(versions)) return { label: 'In force', tone: 'good' };
  return hasBegun(version)
    ? { label: 'Superseded', tone: 'neutral' }
    : { label: 'Upcoming', tone: 'accent' };
}

/** One version of each table: the one in force, or else the latest. */
export function representatives(all: readonly LookupTable[]): LookupTable[] {
  return all
    .filter((header) => {
      const versions = versionsOf(header, all);
      return header === (inForce(versions) ?? versions.at(-1));
    })
    .sort((left, right) => titleOf(left).localeCompare(titleOf(right)));
}
