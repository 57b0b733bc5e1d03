import { checkSyntax } from '../../logic/index.ts';
import { commands } from '../../protocol/commands/index.ts';
import type { LogicStoreCommands } from '../../protocol/commands/logics.ts';
import { where } from '../../protocol/criteria.ts';
import { toText, type JsonObject } from '../../protocol/json.ts';
import { PRODUCTS } from '../../protocol/master-types.ts';
import { Status } from '../../protocol/status.ts';
import { parseTypedId } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { handle, NO_DATA, type Handler, type Reply } from '../http/handler.ts';
import type { ItemOutcome, RunRequest } from '../logic-runtime/contract.ts';
import { masterTable } from '../master-data/tables.ts';
import { invalid, missing, Refusal } from '../refusal.ts';
import { findRows, getRow } from '../tables/read.ts';
import { addRow, deleteRow, updateRow } from '../tables/write.ts';
import { getLogic } from './find.ts';
import { toResults, toTrace } from './results.ts';
import { runOnce, succeeded, targetDateIn } from './run.ts';
import { logicTable, type LogicType } from './table.ts';

const { logics } = commands;

interface ProductChoice {
  sku?: string;
  logicName: string | null;
}

function storeHandlers(store: LogicStoreCommands, type: LogicType): Handler[] {
  return [
    handle(store.add, async (context, { body }) => ({
      data: [await addRow(context, logicTable(context, type), body.data)],
    })),
    handle(store.fetch, async (context, { params }) => ({
      data: [await getRow(context, logicTable(context, type), params.logicId)],
    })),
    handle(store.update, async (context, { params, body }) => {
      const data = { ...body.data, typedId: `${params.logicId}.${type}` };
      const { row } = await updateRow(context, logicTable(context, type), { ...body, data });
      return { data: [row] };
    }),
    handle(store.delete, async (context, { params }) => {
      const data = { typedId: `${params.logicId}.${type}` };
      return { data: [await deleteRow(context, logicTable(context, type), { data })] };
    }),
  ];
}

/** `name` is a SKU or a typed id, or empty for no product. */
async function chooseProduct(context: Context, name: string): Promise<ProductChoice> {
  if (name === '') return { logicName: null };
  const typedId = parseTypedId(name);
  const criteria =
    typedId?.typeCode === 'P' ? where.equals('id', typedId.id) : where.equals('sku', name);
  const [product] = await findRows(context, await masterTable(context, PRODUCTS), { criteria });
  if (!product) throw missing(`product "${name}"`);
  return { sku: toText(product.sku), logicName: toText(product.formulaName) || null };
}

async function runNamed(
  context: Context,
  mode: RunRequest['mode'],
  choice: { logicName?: string; product?: string },
  inputs: JsonObject,
): Promise<{ logic: RunRequest['logic']; outcome: ItemOutcome }> {
  const targetDate = targetDateIn(inputs);
  const product = await chooseProduct(context, choice.product ?? toText(inputs.productSKU));
  const logic = await getLogic(context, choice.logicName ?? product.logicName, targetDate);
  const request = { logic, mode, targetDate, inputs, allowsWrites: mode === 'calculation' };
  const outcome = await runOnce(context, request, { sku: product.sku });
  return { logic, outcome };
}

async function execute(
  context: Context,
  choice: { logicName?: string; product?: string },
  inputs: JsonObject,
): Promise<Reply> {
  const { logic, outcome } = await runNamed(context, 'calculation', choice, inputs);
  return { data: toResults(logic.elements, succeeded(outcome)) };
}

export const logicHandlers = [
  ...storeHandlers(logics, 'F'),
  ...storeHandlers(commands.workflowLogics, 'WF'),

  handle(logics.check, async (_context, { body }) => {
    const error = checkSyntax(body.data.formulaExpression);
    if (error)
      throw new Refusal(error.message, { status: Status.syntaxFailure, data: [{ ...error }] });
    return NO_DATA;
  }),

  // A logic that does not stop after declaring its inputs fails for want of their values.
  handle(logics.inputs, async (context, { params, body }) => {
    const { outcome } = await runNamed(context, 'inputs', params, body.data);
    return { data: outcome.inputs };
  }),

  handle(logics.execute, (context, { params, body }) => execute(context, params, body.data)),

  handle(logics.executeForProduct, async (context, { params, body }) => {
    if (!params.product && !body.data.productSKU) {
      throw invalid({ productSKU: 'Name a product in the path or in productSKU.' });
    }
    return execute(context, params, body.data);
  }),

  handle(logics.test, async (context, { body }) => {
    const { testFormula, ...inputs } = body.data;
    const logic = { ...testFormula, uniqueName: testFormula.uniqueName ?? 'Draft' };
    const { sku } = await chooseProduct(context, toText(inputs.productSKU));
    const targetDate = targetDateIn(inputs);
    const request = { logic, mode: 'calculation', targetDate, inputs, trace: true } as const;
    return { data: toTrace(logic.elements, succeeded(await runOnce(context, request, { sku }))) };
  }),
];
