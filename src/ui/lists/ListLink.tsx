import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { idOf } from '../../client/index.ts';
import { findListType, type ListType } from '../../protocol/list-types.ts';
import { calculatedListSchema } from '../../protocol/shapes/list.ts';
import { parseTypedId } from '../../protocol/typed-id.ts';
import { AppLink } from '../html/AppLink.tsx';
import { pathOfObject } from '../html/links.ts';
import { headerQuery } from '../jobs/queries.ts';
import { useClient, usePermission } from '../session.ts';
import { datedLabel } from './price-lists.ts';

function Link({ type, typedId }: { type: ListType; typedId: string }): ReactNode {
  const { data: list } = useQuery({
    ...headerQuery(useClient(), type.code, calculatedListSchema, idOf({ typedId })),
    // Its own page reads more of the same header.
    queryKey: [typedId, 'name'],
    enabled: usePermission(type.view),
  });
  if (!list) return `a ${type.noun}${list === null ? ' that was deleted' : ''}`;
  return (
    <AppLink href={pathOfObject(typedId)}>
      {type.code === 'PL' ? datedLabel(list) : list.label}
    </AppLink>
  );
}

/** Names a list in a sentence, and leads to it. */
export function ListLink({ typedId }: { typedId: string }): ReactNode {
  const type = findListType(parseTypedId(typedId)?.typeCode);
  return type && <Link type={type} typedId={typedId} />;
}
