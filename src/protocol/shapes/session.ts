import * as z from 'zod';
import { integer, listOf, orNull, text, typedId, withDefault } from './tolerant.ts';

export const userSchema = z.object({
  typedId,
  loginName: z.string(),
  firstName: text,
  lastName: text,
  email: text,
  roleNames: listOf(z.string()),
});
export type User = z.output<typeof userSchema>;

export function displayName(user: Pick<User, 'firstName' | 'lastName' | 'loginName'>): string {
  return [user.firstName, user.lastName].filter(Boolean).join(' ') || user.loginName;
}

// Protocol v2's token endpoints take and answer bare objects, with no envelope.

export const tokenRequestSchema = z.object({
  username: z.string(),
  password: z.string(),
  partition: text,
});

export const refreshRequestSchema = z.object({ 'refresh-token': z.string() });

export const tokenResponseSchema = z.object({
  'access-token': z.string(),
  'token-type': withDefault(z.string(), 'Bearer'),
  /** In seconds. */
  'expires-in': orNull(integer),
  'refresh-token': text,
});
export type TokenResponse = z.output<typeof tokenResponseSchema>;
