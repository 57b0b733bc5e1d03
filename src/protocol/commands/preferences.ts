import * as z from 'zod';
import { manyOf, nothing, oneOrNoneOf } from '../shapes/envelope.ts';
import { preferenceSchema } from '../shapes/preference.ts';
import { boolean } from '../shapes/tolerant.ts';
import { action, noBody, read } from './command.ts';

const params = z.object({ preferenceType: z.string() });
const named = z.object({ preferenceName: z.string() });

export const preferenceCommands = {
  fetch: read({
    name: 'preferencesmanager.fetch',
    summary: "The caller's preferences of one type, by name",
    params,
    request: noBody,
    response: manyOf(preferenceSchema),
    access: 'signedIn',
  }),
  update: action({
    name: 'preferencesmanager.update',
    summary: "Creates or changes one of the caller's preferences. What is left out is kept",
    params,
    request: z.object({
      data: named.extend({
        preferenceType: z.string().optional(),
        viewState: z.string().optional(),
        areDefault: boolean.optional(),
      }),
    }),
    response: oneOrNoneOf(preferenceSchema),
    access: 'signedIn',
  }),
  delete: action({
    name: 'pricedesk.deletepreference',
    summary: "Deletes one of the caller's preferences",
    params,
    request: z.object({ data: named }),
    response: nothing,
    access: 'signedIn',
  }),
};
