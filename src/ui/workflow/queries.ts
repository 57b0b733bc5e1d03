import type { UseQueryOptions } from '@tanstack/react-query';
import { commands, type Client, type Workflow } from '../../client/index.ts';

export function workflowQuery(client: Client, id: number): UseQueryOptions<Workflow> {
  const params = { workflowId: `${id}.W` };
  return {
    queryKey: ['workflow', id],
    queryFn: ({ signal }) => client.call(commands.workflows.details, { params, signal }),
  };
}
