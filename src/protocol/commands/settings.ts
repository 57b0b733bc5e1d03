import * as z from 'zod';
import { manyOf, nothing, oneOrNoneOf } from '../shapes/envelope.ts';
import { action, noBody, noParams, read } from './command.ts';

const params = z.object({ name: z.string() });

export const settingCommands = {
  get: read({
    name: 'configurationmanager.get',
    summary: 'The text of a setting',
    params,
    request: noBody,
    response: oneOrNoneOf(z.string()),
    access: 'signedIn',
  }),
  set: action({
    name: 'configurationmanager.set',
    summary: 'Stores a setting',
    params,
    request: z.object({ data: z.object({ content: z.string() }) }),
    response: nothing,
    access: 'settings.edit',
  }),
  commandNames: read({
    name: 'pricedesk.commands',
    summary: 'The names of the commands that the server answers',
    params: noParams,
    request: noBody,
    response: manyOf(z.string()),
    access: 'signedIn',
  }),
};
