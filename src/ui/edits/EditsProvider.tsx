import {
  createContext,
  use,
  useEffect,
  useMemo,
  useState,
  useSyncExternalStore,
  type ReactElement,
  type ReactNode,
} from 'react';
import type { Table } from '../../tables/table.ts';
import { useSession } from '../session.ts';
import { AllEdits } from './all-edits.ts';
import type { Shelved } from './edit-shelf.ts';
import type { Edits, EditsSummary } from './edits.ts';

const EditsContext = createContext<AllEdits | null>(null);

export function EditsProvider({ children }: { children: ReactNode }): ReactElement {
  const { client, partition, user } = useSession();
  const [all] = useState(() => new AllEdits(client, partition, user.loginName));
  useEffect(() => all.start(), [all]);
  return <EditsContext value={all}>{children}</EditsContext>;
}

function useAllEdits(): AllEdits {
  const all = use(EditsContext);
  if (!all) throw new Error('A grid needs an EditsProvider.');
  return all;
}

export function useEdits({ address, title }: Pick<Table, 'address' | 'title'>): Edits {
  const all = useAllEdits();
  return useMemo(
    () => all.of(address, { title, href: location.pathname + location.search }),
    [all, address, title],
  );
}

export function useEditsSummary(edits: Edits): EditsSummary {
  return useSyncExternalStore(edits.changes.subscribe, () => edits.summary);
}

export function useUnsavedTables(): readonly Shelved[] {
  const all = useAllEdits();
  return useSyncExternalStore(all.changes.subscribe, () => all.unsaved);
}
