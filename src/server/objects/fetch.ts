import { allOf, type Criteria } from '../../protocol/criteria.ts';
import type { FetchRequest } from '../../protocol/shapes/requests.ts';
import type { Context } from '../context.ts';
import type { Reply } from '../http/handler.ts';
import { fetchPage, filterOf } from '../tables/fetch.ts';
import { tableForFilter, type ObjectKind } from './registry.ts';

/** A page of the objects that match both `scope` and the request's own filter. */
export async function fetchObjects(
  context: Context,
  kind: ObjectKind,
  request: FetchRequest,
  scope?: Criteria,
): Promise<Reply> {
  const criteria = allOf(scope, filterOf(request.data, request.textMatchStyle));
  return fetchPage(context, await tableForFilter(context, kind, criteria), request, criteria);
}
