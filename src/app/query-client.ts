import { QueryClient } from '@tanstack/react-query';

/** The API client retries what is safe to repeat and reports a lost network, so this does neither. */
export function createQueryClient(): QueryClient {
  return new QueryClient({
    defaultOptions: {
      queries: { retry: false, networkMode: 'always', refetchOnReconnect: true },
      mutations: { networkMode: 'always' },
    },
  });
}
