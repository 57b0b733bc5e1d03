import { createContext, use } from 'react';
import type { Client, User } from '../client/index.ts';
import { hasPermission, type Permission } from '../protocol/permissions.ts';

export interface Session {
  client: Client;
  partition: string;
  user: User;
}

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('This component needs a signed-in user.');
  return session;
}

export function useClient(): Client {
  return useSession().client;
}

/** For hiding what would be refused. The server enforces it. */
export function usePermission(permission: Permission): boolean {
  return hasPermission(useSession().user.roleNames, permission);
}
