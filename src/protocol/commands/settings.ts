import * as z from 'zod';
import { nothing, oneOrNoneOf } from '../shapes/envelope.ts';
import { action, noBody, read } from './command.ts';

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
};
