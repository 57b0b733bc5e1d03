import { hasPermission, rolesWith, type Permission } from '../../protocol/permissions.ts';
import { forbidden } from '../refusal.ts';
import type { Actor } from './users.ts';

export function may(user: Actor, permission: Permission): boolean {
  return hasPermission(user.roleNames, permission);
}

export function requirePermission(user: Actor, permission: Permission): void {
  if (may(user, permission)) return;
  throw forbidden(`This needs one of these roles: ${rolesWith(permission).join(', ')}.`);
}
