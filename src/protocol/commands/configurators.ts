import * as z from 'zod';
import { manyOf } from '../shapes/envelope.ts';
import { configuratorEntrySchema } from '../shapes/inputs.ts';
import { inputsRequest } from '../shapes/requests.ts';
import { read } from './command.ts';

export const configuratorCommands = {
  run: read({
    name: 'pricedesk.configurator',
    summary: "The form that a configurator's logic builds for the values so far",
    params: z.object({ logicName: z.string() }),
    request: inputsRequest,
    response: manyOf(configuratorEntrySchema),
    access: 'logics.inputs',
  }),
};
