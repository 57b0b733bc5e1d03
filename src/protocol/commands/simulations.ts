import * as z from 'zod';
import { SIMULATIONS } from '../list-types.ts';
import { manyOf, oneOf, oneOrNoneOf } from '../shapes/envelope.ts';
import {
  distributionSchema,
  priceListSchema,
  simulationObjectSchema,
  simulationSchema,
} from '../shapes/price-list.ts';
import { addRequest } from '../shapes/requests.ts';
import { flag, orNull } from '../shapes/tolerant.ts';
import { action, noBody, noParams, read } from './command.ts';
import { listCommands, oneList } from './lists.ts';

export const simulationCommands = {
  ...listCommands(SIMULATIONS),
  create: action({
    name: 'add/SIM',
    summary: 'Creates a simulation of a base list, whose settings it starts with',
    params: noParams,
    request: addRequest,
    response: oneOf(simulationSchema),
    access: 'simulations.edit',
  }),
  usedObjects: read({
    name: 'simulationmanager.details',
    summary: 'The simulation-only tables and logics that the calculation used',
    params: oneList,
    request: noBody,
    response: manyOf(simulationObjectSchema),
    access: 'simulations.view',
  }),
  distribution: read({
    name: 'pricedesk.distribution/SIM',
    summary: 'How many prices change by how much',
    params: oneList,
    request: noBody,
    response: oneOf(distributionSchema),
    access: 'simulations.view',
  }),
  convert: action({
    name: 'simulationmanager.convert2pl',
    summary: 'Makes a price list of a simulation, and can activate the objects that it used',
    params: oneList,
    request: z.object({ data: orNull(z.object({ convertObjects: flag })) }),
    response: oneOrNoneOf(priceListSchema),
    access: 'priceLists.edit',
  }),
};
