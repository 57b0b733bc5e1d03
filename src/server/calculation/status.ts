import { sql } from 'kysely';
import { computed, derived, type Field, type Sql } from '../tables/table.ts';

interface Calculable {
  typeCode: string;
  /** Of its calculations. Other jobs on it only make it busy. */
  jobType: string;
  /** Holds for the jobs of the row `t`, where those are not the ones that target it. */
  isOwnJob?: Sql;
  /** Whether the row `t` has been calculated and no work is owed to it. */
  isComplete: Sql;
  whenCancelled: 'DRAFT' | 'CANCELLED';
}

/**
 * The status of something that jobs calculate, which needs a column `calculated_at`. It is read from
 * the jobs and not stored, so that no crash can leave half-done work as READY.
 */
export function calculationFields({
  typeCode,
  jobType,
  isOwnJob = sql`target = t.id || ${sql.lit(`.${typeCode}`)}`,
  isComplete,
  whenCancelled,
}: Calculable): Field[] {
  const ownJobs = sql`from jobs where ${isOwnJob}`;
  const ofLatest = (expression: Sql): Sql =>
    sql`(select ${expression} ${ownJobs} and type = ${sql.lit(jobType)} order by id desc limit 1)`;
  const status = sql`coalesce(
    (select case status when 'PROCESSING' then 'PROCESSING' else 'PENDING' end ${ownJobs}
      and status in ('WAITING_FOR_DISPATCH', 'PROCESSING') order by id limit 1),
    ${ofLatest(sql`case when status in ('FAILED', 'INTERRUPTED') then 'ERROR'
      when status = 'CANCELLED' then ${sql.lit(whenCancelled)} end`)},
    case when ${isComplete} then 'READY' else 'DRAFT' end)`;

  return [
    derived('status', 'text', status),
    derived('calculationMessages', 'json', sql`coalesce(${ofLatest(sql`messages`)}, '[]')`, {
      sentAsText: true,
    }),
    derived('calculationStartDate', 'dateTime', ofLatest(sql`started_at`)),
    computed('calculationDate', 'dateTime', 'calculated_at'),
  ];
}
