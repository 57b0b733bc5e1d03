/** Tables or logics with one name are versions. Each holds from its date until the next begins. */
import { today } from '../../protocol/dates.ts';
import { formatDate } from '../format.ts';
import type { Status } from '../StatusBadge.tsx';

export interface Dated {
  typedId: string;
  uniqueName: string;
  label: string | null;
  validAfter: string | null;
  /** The last day, for what has one. After it, an earlier version may hold again. */
  expiryDate?: string | null;
  status: string | null;
  simulationSet?: string | null;
}

export const SIMULATION_ONLY = 'SIMULATIONONLY';

/** Whether simulations of this set would use the version. Null is the set of those that name none. */
export function isInSet({ status, simulationSet }: Dated, set: string | null): boolean {
  return status === SIMULATION_ONLY && (simulationSet || null) === (set || null);
}

export function validityOf({ validAfter, expiryDate }: Dated): string {
  const period = [
    validAfter && `from ${formatDate(validAfter)}`,
    expiryDate && `through ${formatDate(expiryDate)}`,
  ].filter(Boolean);
  return period.length > 0 ? `Valid ${period.join(' ')}` : 'Always valid';
}

export function titleOf({ label, uniqueName }: Pick<Dated, 'label' | 'uniqueName'>): string {
  return label || uniqueName;
}

/** `all` is in order of date. */
export function versionsOf<Version extends Dated>(
  { uniqueName }: Dated,
  all: readonly Version[],
): Version[] {
  return all.filter((other) => other.uniqueName === uniqueName);
}

export function hasBegun({ validAfter }: Dated, date = today()): boolean {
  return (validAfter ?? '') <= date;
}

function hasEnded({ expiryDate }: Dated, date = today()): boolean {
  return (expiryDate ?? date) < date;
}

export function inForce<Version extends Dated>(
  versions: readonly Version[],
  date = today(),
): Version | undefined {
  const counts = ({ status }: Dated): boolean =>
    status !== 'INACTIVE' && status !== SIMULATION_ONLY;
  return versions.findLast(
    (version) => counts(version) && hasBegun(version, date) && !hasEnded(version, date),
  );
}

export function statusOf(version: Dated, versions: readonly Dated[]): Status {
  if (version.status === 'INACTIVE') return { label: 'Inactive', tone: 'neutral' };
  if (version.status === SIMULATION_ONLY) return { label: 'Simulation only', tone: 'waiting' };
  if (version.typedId === inForce(versions)?.typedId) return { label: 'In force', tone: 'good' };
  if (hasEnded(version)) return { label: 'Expired', tone: 'neutral' };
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

/** Of each name, the latest version that has begun by the date, or else the first. */
export function versionsOn<Version extends Dated>(
  all: readonly Version[],
  date: string,
): Version[] {
  const byName = new Map<string, Version>();
  for (const version of all) {
    const { uniqueName } = version;
    if (hasBegun(version, date) || !byName.has(uniqueName)) byName.set(uniqueName, version);
  }
  return [...byName.values()].sort((left, right) => titleOf(left).localeCompare(titleOf(right)));
}
