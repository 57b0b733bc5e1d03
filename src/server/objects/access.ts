import { OBJECT_TYPES, toObjectType, type ObjectType } from '../../protocol/object-types.ts';
import { parseTypedId } from '../../protocol/typed-id.ts';
import { requirePermission } from '../accounts/access.ts';
import type { Actor } from '../accounts/users.ts';
import { Refusal } from '../refusal.ts';

export function objectTypeOf(code: string): ObjectType {
  const type = toObjectType(code);
  if (!type) throw new Refusal(`There is no object type "${code}".`);
  return type;
}

/** With no type code there is nothing to guard: the command lists the codes or refuses. */
export function requireTypeAccess(
  user: Actor,
  code: string | undefined,
  use: 'view' | 'edit',
): void {
  if (code === undefined) return;
  const access = OBJECT_TYPES[objectTypeOf(code)];
  requirePermission(user, access[use] ?? access.view);
  if (access[use] === null) {
    throw new Refusal(`Objects of the type ${code} are changed through their own commands.`);
  }
}

/** What is attached to an object needs the permission that the object does. */
export function requireOwnerAccess(
  user: Actor,
  typedId: string | undefined,
  use: 'view' | 'edit',
): void {
  requireTypeAccess(user, parseTypedId(typedId ?? '')?.typeCode, use);
}
