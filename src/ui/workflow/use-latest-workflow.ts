import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { commands, type Workflow } from '../../client/index.ts';
import { useClient } from '../session.ts';

/** Something that can be approved. Its version goes up when its workflow starts or ends. */
export interface Subject {
  typedId: string;
  version: number | null;
}

export function useLatestWorkflow({ typedId, version }: Subject): UseQueryResult<Workflow | null> {
  const client = useClient();
  return useQuery({
    queryKey: ['workflow of', typedId, version],
    queryFn: ({ signal }) =>
      client.call(commands.workflows.latestOf, { params: { approvable: typedId }, signal }),
    placeholderData: (earlier) => earlier,
  });
}
