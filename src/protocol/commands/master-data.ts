import * as z from 'zod';
import { pageOf } from '../shapes/envelope.ts';
import { fetchRequest } from '../shapes/requests.ts';
import { rowSchema } from '../shapes/rows.ts';
import { read } from './command.ts';

/** In place of a SKU or a customer id, stands for all of them. */
export const EVERY_KEY = '*';

export const productCommands = {
  fetchExtension: read({
    name: 'productmanager.fetch',
    summary: 'Extension rows of one product, or of all with `*`',
    params: z.object({ key: z.string(), type: z.literal('PX'), table: z.string().optional() }),
    request: fetchRequest,
    response: pageOf(rowSchema),
    access: 'products.view',
  }),
};

export const customerCommands = {
  fetchExtension: read({
    name: 'customermanager.fetch',
    summary: 'Extension rows of one customer, or of all with `*`',
    params: z.object({ key: z.string(), type: z.literal('CX'), table: z.string().optional() }),
    request: fetchRequest,
    response: pageOf(rowSchema),
    access: 'customers.view',
  }),
};
