import * as z from 'zod';
import { manyOf, nothing, oneOf } from '../shapes/envelope.ts';
import { userSchema } from '../shapes/session.ts';
import { text, typedId, withDefault } from '../shapes/tolerant.ts';
import { action, idSegment, noBody, noParams, read } from './command.ts';

const nameSearch = z.object({ data: z.object({ text: withDefault(z.string().max(200), '') }) });

export const sessionCommands = {
  login: read({
    name: 'login',
    summary: 'The signed-in user, with their roles',
    params: z.object({ detail: z.literal('extended').optional() }),
    request: noBody,
    response: oneOf(userSchema),
    access: 'signedIn',
  }),
  logout: action({
    name: 'logout',
    summary: 'Ends the sign-in',
    params: noParams,
    request: noBody,
    response: nothing,
    access: 'signedIn',
  }),
  findUsers: read({
    name: 'pricedesk.findusers',
    summary: 'The names of the first users that hold a text, for picking one',
    params: noParams,
    request: nameSearch,
    response: manyOf(userSchema.omit({ email: true, roleNames: true })),
    access: 'signedIn',
  }),
  findGroups: read({
    name: 'pricedesk.findgroups',
    summary: 'The names of the first user groups that hold a text, for picking one',
    params: noParams,
    request: nameSearch,
    response: manyOf(z.object({ typedId, uniqueName: z.string(), label: z.string() })),
    access: 'signedIn',
  }),
  changePassword: action({
    name: 'accountmanager.changepassword',
    summary: "Sets the caller's password given the old one; an admin can set anyone's",
    params: z.object({ userId: idSegment }),
    request: z.object({ data: z.object({ newPassword: z.string(), oldPassword: text }) }),
    response: nothing,
    access: 'signedIn',
  }),
};
