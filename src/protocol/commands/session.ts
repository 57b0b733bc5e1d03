import * as z from 'zod';
import { manyOf, nothing, oneOf } from '../shapes/envelope.ts';
import { userSchema } from '../shapes/session.ts';
import { text, withDefault } from '../shapes/tolerant.ts';
import { action, idSegment, noBody, noParams, read } from './command.ts';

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
    summary: 'The names of the first users that hold a text, for a user input',
    params: noParams,
    request: z.object({ data: z.object({ text: withDefault(z.string().max(200), '') }) }),
    response: manyOf(userSchema.pick({ loginName: true, firstName: true, lastName: true })),
    access: 'logics.inputs',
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
