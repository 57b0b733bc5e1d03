import { sql } from 'kysely';
import { Status } from '../../../protocol/status.ts';
import { inTransaction, type Context } from '../../context.ts';
import { Refusal } from '../../refusal.ts';

const TIME_LIMIT_SECONDS = 60;

const SETTINGS = {
  // The planner cannot tell how many days have a rate, and a wrong guess makes the join quadratic.
  enable_nestloop: 'off',
  work_mem: '64MB',
  // Compiling takes longer than it saves.
  jit: 'off',
  statement_timeout: `${TIME_LIMIT_SECONDS}s`,
};

/** Too many rows for one value, a bad value, a limit, bad grouping, a bad window, an unsupported join. */
const CAUSED_BY_QUERY = ['21', '22', '54', '42803', '42P20', '0A'];

export class MissingRate extends Refusal {
  override name = 'MissingRate';
}

/** The errors that a query's own expressions or the data that it meets can cause. */
function explain(error: unknown): unknown {
  if (!(error instanceof Error) || !('code' in error) || typeof error.code !== 'string')
    return error;
  const { code, message } = error;
  if (code === 'PD001' && 'hint' in error) {
    const problems = { [String(error.hint)]: message };
    return new MissingRate(message, { status: Status.queryError, problems });
  }
  if (code === 'PD002') return new Refusal(message);
  if (code === '57014')
    return new Refusal(`The query took more than ${TIME_LIMIT_SECONDS} seconds.`);
  if (code === '42P01' || code === '42703')
    return new Refusal('What the query reads was deployed anew meanwhile. Try again.');
  const isOfValues = CAUSED_BY_QUERY.some((start) => code.startsWith(start));
  return isOfValues ? new Refusal(`The query cannot be worked out: ${message}.`) : error;
}

/** Turns the errors that a query can cause into refusals. */
export async function explaining<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw explain(error);
  }
}

/** Runs analytic queries with settings that suit them, and turns their errors into refusals. */
export function analyzing<Result>(
  outer: Context,
  work: (context: Context) => Promise<Result>,
): Promise<Result> {
  const apply = ({ db }: Context, valueOf: (value: string) => string | null): Promise<unknown> => {
    const calls = Object.entries(SETTINGS).map(
      ([name, value]) => sql`set_config(${name}, ${valueOf(value)}, true)`,
    );
    return sql`select ${sql.join(calls)}`.execute(db);
  };
  return explaining(() =>
    inTransaction(outer, async (context) => {
      await apply(context, (value) => value);
      const result = await work(context);
      if (outer.db.isTransaction) await apply(context, () => null);
      return result;
    }),
  );
}
