import { commands } from '../../protocol/commands/index.ts';
import { where } from '../../protocol/criteria.ts';
import { dashboardSchema } from '../../protocol/shapes/dashboard.ts';
import { handle } from '../http/handler.ts';
import { getLogic } from '../logics/find.ts';
import { toResults } from '../logics/results.ts';
import { inputValues, overridesIn, runOnce, succeeded, targetDateIn } from '../logics/run.ts';
import { missing } from '../refusal.ts';
import { fetchPage } from '../tables/fetch.ts';
import { findRows } from '../tables/read.ts';
import { dashboardTable } from './table.ts';

export const dashboardHandlers = [
  handle(commands.dashboards.fetch, (context, { body }) =>
    fetchPage(context, dashboardTable(context), body),
  ),

  handle(commands.dashboards.execute, async (context, { params, body }) => {
    const criteria = where.equals('uniqueName', params.dashboardName);
    const [row] = await findRows(context, dashboardTable(context), { criteria });
    if (!row) throw missing(`dashboard "${params.dashboardName}"`);
    const { configuration } = dashboardSchema.parse(row);

    const targetDate = targetDateIn(body.data);
    const logic = await getLogic(context, configuration?.formulaName ?? null, targetDate);
    const inputs = { ...inputValues(configuration?.inputs ?? []), ...body.data };
    const outcome = await runOnce(
      context,
      { logic, mode: 'calculation', targetDate, inputs },
      { overrides: overridesIn(inputs, logic) },
    );
    return { data: toResults(logic.elements, succeeded(outcome)) };
  }),
];
