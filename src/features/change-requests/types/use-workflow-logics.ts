import { useQuery } from '@tanstack/react-query';
import { anyOf, fetchOf, logicSchema, where, type Logic } from '../../../client/index.ts';
import { collectRows } from '../../../tables/collect-rows.ts';
import { useClient, usePermission } from '../../../ui/session.ts';
import { representatives } from '../../../ui/versions/versions.ts';

const body = {
  data: anyOf(where.equals('workflowType', 'dcr'), where.equals('uniqueName', 'dcr')),
  sortBy: ['validAfter'],
  resultFields: ['typedId', 'uniqueName', 'label', 'validAfter', 'status'],
};

/** Those for change requests. Null for a user who may not list them. */
export function useWorkflowLogics(): Logic[] | null {
  const client = useClient();
  const enabled = usePermission('workflowLogics.edit');
  const { data = [] } = useQuery({
    queryKey: ['change request workflow logics'],
    queryFn: ({ signal }) =>
      collectRows(client.pages(fetchOf('WF', logicSchema), { body, signal })),
    enabled,
  });
  return enabled ? representatives(data) : null;
}
