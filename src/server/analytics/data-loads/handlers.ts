import { referenceTo } from '../../../protocol/analytics/collections.ts';
import { isCalculation, LOAD_TYPES, stagesOf } from '../../../protocol/analytics/data-loads.ts';
import { commands } from '../../../protocol/commands/index.ts';
import { allOf, where } from '../../../protocol/criteria.ts';
import { today } from '../../../protocol/dates.ts';
import { toText, type JsonObject } from '../../../protocol/json.ts';
import { loadSettingsSchema } from '../../../protocol/shapes/data-load.ts';
import { isVisible } from '../../../protocol/shapes/logic.ts';
import type { Row } from '../../../protocol/shapes/rows.ts';
import { idOf } from '../../../protocol/typed-id.ts';
import { inTransaction, type Context } from '../../context.ts';
import { handle } from '../../http/handler.ts';
import { jobTable } from '../../jobs/table.ts';
import { getLogic } from '../../logics/find.ts';
import { runOnce, succeeded } from '../../logics/run.ts';
import { invalid, missing } from '../../refusal.ts';
import { fetchOne, fetchPage } from '../../tables/fetch.ts';
import { idFrom, lockKeys } from '../../tables/keys.ts';
import { findRows, getRow } from '../../tables/read.ts';
import { addRow, updateRow } from '../../tables/write.ts';
import { validate } from '../../validate.ts';
import { getCollection } from '../storage/catalogue.ts';
import { loadItemTable } from './items.ts';
import { loadTypeOf, startDataLoad } from './start.ts';
import { dataLoadTable } from './table.ts';

const { dataLoads } = commands;

const RUN_FIELDS = [
  'status',
  'jstId',
  'calculationMessages',
  'calculationStartDate',
  'calculationDate',
];

/** A load that only moves rows needs no setting up, and is added when it is first run. */
async function loadOfType(context: Context, data: JsonObject): Promise<Row> {
  const table = dataLoadTable(context);
  const given = validate(loadSettingsSchema, data, 'data');
  const type = loadTypeOf(given.type);
  const target = await getCollection(
    context,
    given.targetName,
    type.startsWith('DS_') ? 'DMDS' : 'DM',
  );
  const targetName = referenceTo(target.code, target.uniqueName);
  const label = toText(data.label) || (isCalculation(given) ? null : LOAD_TYPES[type]);
  const criteria = allOf(
    where.equals('type', type),
    where.equals('targetName', targetName),
    label === null ? null : where.equals('label', label),
  );

  await lockKeys(context, table);
  const [found, second] = await findRows(context, table, { criteria, limit: 2 });
  if (second)
    throw invalid({
      label: `${targetName} has several such loads. Give the label or the typed id of one.`,
    });
  if (found) return found;
  if (isCalculation(given)) throw missing(`such calculation load for ${targetName}`);
  return addRow(context, table, { type, targetName, label });
}

/** A filter or a configuration in the request holds for this run only. */
async function runLoad(context: Context, data: JsonObject): Promise<Row> {
  const table = dataLoadTable(context);
  const typedId = toText(data.typedId);
  const load = await (typedId
    ? getRow(context, table, idFrom(table, typedId))
    : loadOfType(context, data));
  const settings = {
    ...load,
    dtoFilter: data.dtoFilter ?? load.dtoFilter,
    calculationConfig: data.calculationConfig ?? load.calculationConfig,
  };
  const jstId = await startDataLoad(
    context,
    validate(loadSettingsSchema, settings, 'data'),
    idOf(load),
  );
  return { ...(await getRow(context, table, idOf(load))), jstId };
}

export const dataLoadHandlers = [
  handle(dataLoads.list, (context, { body }) => fetchPage(context, dataLoadTable(context), body)),

  handle(dataLoads.save, async (context, { body: { data } }) => {
    const table = dataLoadTable(context);
    if (!data.typedId) return { data: [await addRow(context, table, data)] };
    // Clients send the whole load back, with a status that a run may have changed since.
    const settings = Object.entries(data).filter(([name]) => !RUN_FIELDS.includes(name));
    const { row } = await updateRow(context, table, { data: Object.fromEntries(settings) });
    return { data: [row] };
  }),

  handle(dataLoads.run, async (context, { body }) => {
    const load = await inTransaction(context, (transaction) => runLoad(transaction, body.data));
    context.wakeJobs();
    return { data: [load] };
  }),

  handle(dataLoads.calculate, async (context, { body: { data } }) => {
    if (!isCalculation(data))
      throw invalid({ type: 'Use datamart.rundataload for a load that is no calculation.' });
    return fetchOne(context, jobTable(context), await startDataLoad(context, data));
  }),

  handle(dataLoads.parameters, async (context, { body: { data } }) => {
    const targetDate = data.targetDate ?? today();
    const logic = await getLogic(context, data.formulaName, targetDate);
    const { inputs } = succeeded(
      await runOnce(context, { logic, mode: 'inputs', targetDate, inputs: {} }),
    );
    const formulaParameterReference = logic.elements.filter(isVisible).map((element) => ({
      elementName: element.elementName,
      elementLabel: element.elementLabel,
      formulaName: logic.uniqueName,
      elementGroups: stagesOf(element),
    }));
    return { data: [{ contextParameters: inputs, formulaParameterReference }] };
  }),

  handle(dataLoads.items, (context, { params, body }) =>
    fetchPage(context, loadItemTable(context, params.jobId), body),
  ),
];
