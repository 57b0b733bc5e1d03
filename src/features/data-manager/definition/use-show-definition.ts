import { useQueryClient } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { referenceTo, type CollectionCode } from '../../../protocol/analytics/collections.ts';
import { ANALYTICS_KEY } from '../../../ui/analytics/queries.ts';

/** Opens a definition that was just made. */
export function useShowDefinition(): (code: CollectionCode, name: string) => Promise<void> {
  const queryClient = useQueryClient();
  const navigate = useNavigate();
  return async (code, name) => {
    await queryClient.invalidateQueries({ queryKey: [ANALYTICS_KEY] });
    const params = { collection: referenceTo(code, name) };
    await navigate({ to: '/data-manager/$collection', params, search: { tab: 'definition' } });
  };
}
