/** Tables or logics with one name are versions. Each holds from its date until the next begins. */
import { today } from '../../protocol/dates.ts';
import { formatDate } from '../format.ts';
import type { Status } from '../StatusBadge.tsx';

export interface Dated {
  typedId: string;
  uniqueName: string;
  label: string | null;
  validAfter: string | null;
  status: string | null;
}

export function validityOf({ validAfter }: Dated): string {
  return validAfter ? `Valid from ${formatDate(validAfter)}` : 'Always valid';
}

export function titleOf({ label, uniqueName }: Dated): string {
  return label || uniqueName;
}

/** `all` is in order of date. */
export function versionsOf<Version extends Dated>(
  { uniqueName }: Dated,
  all: readonly Version[],
): Version[] {
  return all.filter((other) => other.uniqueName === uniqueName);
}

function hasBegun({ validAfter }: Dated): boolean {
  return (validAfter ?? '') <= today();
}

export function inForce<Version extends Dated>(versions: readonly Version[]): Version | undefined {
  return versions.findLast((version) => version.status !== 'INACTIVE' && hasBegun(version));
}

export function statusOf(version: Dated, versions: readonly Dated[]): Status {
  if (version.status === 'INACTIVE') return { label: 'Inactive', tone: 'neutral' };
  if (version.typedId === inForce(versions)?.typedId) return { label: 'In force', tone: 'good' };
  return hasBegun(version)
    ? { label: 'Superseded', tone: 'neutral' }
    : { label: 'Upcoming', tone: 'accent' };
}

/** One version of each name: the one in force, or else the latest. */
export function representatives<Version extends Dated>(all: readonly Version[]): Version[] {
  return all
    .filter((header) => {
      const versions = versionsOf(header, all);
      return header === (inForce(versions) ?? versions.at(-1));
    })
    .sort((left, right) => titleOf(left).localeCompare(titleOf(right)));
}
