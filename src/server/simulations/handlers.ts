import * as z from 'zod';
import { commands } from '../../protocol/commands/index.ts';
import { today } from '../../protocol/dates.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { PRICE_LISTS, SIMULATIONS } from '../../protocol/list-types.ts';
import {
  embeddedJson,
  integer,
  jsonObject,
  orNull,
  typedId,
} from '../../protocol/shapes/tolerant.ts';
import { requirePermission } from '../accounts/access.ts';
import type { Context } from '../context.ts';
import { handle } from '../http/handler.ts';
import { listHandlers } from '../lists/handlers.ts';
import { getHeader, getList, getListNamed, type List } from '../lists/list.ts';
import { copyList, createList, refuseUnlessReady } from '../lists/manage.ts';
import { invalid } from '../refusal.ts';
import { validate } from '../validate.ts';
import { distributionOf } from './distribution.ts';
import { activateUsedObjects, usedObjects } from './used-objects.ts';

const { simulations } = commands;

const orderSchema = z.object({
  basePricelistId: orNull(integer),
  baseTypedId: orNull(typedId),
  configuration: orNull(embeddedJson(jsonObject)),
});

/** It starts with the settings of its base, so that only what is simulated makes a difference. */
async function createSimulation(context: Context, data: JsonObject): Promise<List> {
  const order = validate(orderSchema, data, 'data');
  const baseTypedId = order.baseTypedId ?? (order.basePricelistId && `${order.basePricelistId}.PL`);
  if (!baseTypedId) throw invalid({ basePricelistId: 'A simulation needs a base list.' });
  const base = await getListNamed(context, baseTypedId);
  requirePermission(context.user, base.type.view);
  await refuseUnlessReady(context, base);
  return createList(context, SIMULATIONS, {
    ...data,
    baseTypedId,
    targetDate: data.targetDate ?? base.targetDate,
    keepManualOverrides: data.keepManualOverrides ?? true,
    configuration: { ...base.configuration, ...order.configuration },
  });
}

export const simulationHandlers = [
  ...listHandlers(SIMULATIONS),

  handle(simulations.create, async (context, { body }) => ({
    data: [await getHeader(context, await createSimulation(context, body.data))],
  })),

  handle(simulations.usedObjects, async (context, { params }) => {
    const used = await usedObjects(context, await getList(context, SIMULATIONS, params.listId));
    return {
      startRow: 0,
      endRow: used.length,
      totalRows: used.length,
      data: used.map(({ row }) => row),
    };
  }),

  handle(simulations.distribution, async (context, { params }) => ({
    data: [await distributionOf(context, await getList(context, SIMULATIONS, params.listId))],
  })),

  handle(simulations.convert, async (context, { params, body }) => {
    requirePermission(context.user, SIMULATIONS.view);
    const simulation = await getList(context, SIMULATIONS, params.listId);
    await refuseUnlessReady(context, simulation);
    const targetDate = simulation.targetDate ?? today();
    const baseTypedId = simulation.baseTypedId?.endsWith('.PL') ? simulation.baseTypedId : null;
    const list = await copyList(
      context,
      simulation,
      PRICE_LISTS,
      { targetDate, baseTypedId },
      async (transaction) => {
        if (body.data?.convertObjects)
          await activateUsedObjects(transaction, simulation, targetDate);
      },
    );
    return { data: [list] };
  }),
];
