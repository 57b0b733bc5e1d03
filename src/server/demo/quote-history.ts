/** The last three months' quotes, so that the pipeline has a past. The director is the slow approver. */
import { sql } from 'kysely';
import { toText } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { convertQuote, loseQuote } from '../quotes/outcomes.ts';
import { submitQuote } from '../quotes/submit.ts';
import { decideOn } from './decisions.ts';
import type { People } from './people.ts';
import { drafted, type Order } from './quote-drafts.ts';

const WON = 'won';
const OPEN = 'open';

/** The label, the customer, the age in days, what is quoted, and how it ended or why it was lost. */
const PAST_QUOTES: readonly (readonly [string, string, number, Order, string])[] = [
  ['Booster pumps', 'C-10031', 84, { 'PU-1002': 12 }, WON],
  ['Plant extension', 'C-10044', 77, { 'PU-1007': 70 }, 'Project cancelled'],
  ['Strainers', 'C-10052', 69, { 'FL-1005': 30 }, WON],
  ['Conveyor drives', 'C-10019', 62, { 'DR-1008': 22 }, 'Price'],
  ['Tank farm', 'C-10066', 55, { 'PU-1011': 60 }, WON],
  ['Flow meters', 'C-10078', 48, { 'SN-1009': 45 }, WON],
  ['Ballast system', 'C-10084', 41, { 'PU-1019': 55 }, 'No answer'],
  ['Actuated valves', 'C-10027', 34, { 'AC-1003': 35 }, WON],
  ['Cooling circuit', 'C-10092', 19, { 'PU-1005': 50 }, OPEN],
  ['Mixer drives', 'C-10038', 11, { 'DR-1014': 20 }, OPEN],
];

async function approvalSteps({ db }: Context, typedId: string): Promise<string[]> {
  const steps = await db
    .selectFrom('workflow_steps as step')
    .innerJoin('workflows', 'workflows.id', 'step.workflow_id')
    .select('step.name')
    .where('approvable_typed_id', '=', typedId)
    .where('step.kind', '=', 'approval')
    .orderBy('step.position')
    .execute();
  return steps.map(({ name }) => name);
}

export async function installPastQuotes(context: Context, people: People): Promise<void> {
  const sales = { ...context, user: people.sales };
  for (const [label, customer, age, order, outcome] of PAST_QUOTES) {
    const draft = drafted({ label, customer, age, folders: { '': order }, daysValid: 90 });
    const typedId = toText((await submitQuote(sales, draft, null)).typedId);
    for (const step of await approvalSteps(context, typedId)) {
      const user = step.endsWith('director') ? people.director : people.manager;
      await decideOn({ ...context, user }, typedId, 'APPROVED', null);
    }
    if (outcome === WON) await convertQuote(sales, typedId);
    else if (outcome !== OPEN)
      await loseQuote(sales, typedId, { lostReason: outcome, lostReasonComment: null });
  }
}

/** Moves each quote's approvals to its own date. The manager takes some hours, and the director some days. */
export async function backdateQuotes({ db }: Context): Promise<void> {
  const wait = sql`case when step.name like '%director' then 40 + flow.id * 37 % 60 else 2 + flow.id * 7 % 9 end`;
  await sql`
    with flows as (
      select flow.id, quote.id as quote_id, quote.target_date + interval '9 hours'
        + (rank() over (partition by quote.id order by flow.id) - 1) * interval '1 day' as started_at
      from workflows as flow join documents as quote on flow.approvable_typed_id = quote.id || '.Q'
    ), waits as (
      select step.id, step.workflow_id, step.position, flow.started_at,
        case when step.kind = 'approval' and exists (select from workflow_decisions where step_id = step.id)
          then ${wait} else 0 end * interval '1 hour' as wait
      from workflow_steps as step join flows as flow on flow.id = step.workflow_id
    ), ends as (
      select *, started_at + sum(wait) over (partition by workflow_id order by position) as ended_at from waits
    ), moved_steps as (
      update workflow_steps as step set reached_at = ends.ended_at - ends.wait
      from ends where ends.id = step.id and step.reached_at is not null
    ), moved_decisions as (
      update workflow_decisions set decided_at = ends.ended_at from ends where ends.id = step_id
    ), moved_flows as (
      update workflows as flow set created_at = flows.started_at, updated_at = coalesce(
        (select max(ended_at) from ends where workflow_id = flow.id), flows.started_at)
      from flows where flows.id = flow.id returning flow.id, quote_id, created_at, updated_at
    )
    update documents as quote set
      created_at = least(quote.target_date + interval '8 hours', now()),
      submitted_at = case when quote.submitted_at is not null
        then coalesce(latest.created_at, quote.target_date + interval '9 hours') end,
      decided_at = case when quote.decided_at is not null
        then coalesce(latest.updated_at, quote.target_date + interval '9 hours') end
    from documents as same left join (
      select distinct on (quote_id) * from moved_flows order by quote_id, id desc
    ) as latest on latest.quote_id = same.id
    where same.id = quote.id
  `.execute(db);
}
