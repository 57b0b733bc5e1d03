import { commands } from '../../protocol/commands/index.ts';
import { isJsonObject } from '../../protocol/json.ts';
import { handle } from '../http/handler.ts';
import { getLogic } from './find.ts';
import { runOnce, succeeded, targetDateIn } from './run.ts';

export const configuratorHandlers = [
  // Only the entries are sent, since whoever may fill in a form need not see other results.
  handle(commands.configurators.run, async (context, { params, body: { data: inputs } }) => {
    const targetDate = targetDateIn(inputs);
    const logic = await getLogic(context, params.logicName, targetDate);
    const outcome = await runOnce(context, { logic, mode: 'calculation', targetDate, inputs });
    const entries = succeeded(outcome)
      .elements.filter(({ resultType }) => resultType.startsWith('CONFIGURATORENTRY'))
      .flatMap(({ value }) => value);
    return { data: entries.filter(isJsonObject) };
  }),
];
