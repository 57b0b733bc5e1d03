import { idOf, type Workflow } from '../../../client/index.ts';
import { OBJECT_TYPES, toObjectType } from '../../../protocol/object-types.ts';
import { hasPermission } from '../../../protocol/permissions.ts';
import { parseTypedId } from '../../../protocol/typed-id.ts';
import { pathOfObject } from '../../../ui/html/links.ts';
import type { Session } from '../../../ui/session.ts';

/** The page of what is to be approved. Null if it has none, or the user may not see it. */
export function pathOfApprovable({ user }: Session, workflow: Workflow): string | null {
  const { approvableTypedId: typedId, parentTypedId } = workflow;
  const type = toObjectType(parseTypedId(typedId)?.typeCode ?? '');
  if (type && !hasPermission(user.roleNames, OBJECT_TYPES[type].view)) return null;
  if (type !== 'PGI') return pathOfObject(typedId);
  const gridPath = pathOfObject(parentTypedId);
  return gridPath && `${gridPath}?item=${idOf({ typedId })}`;
}
