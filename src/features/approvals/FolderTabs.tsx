import { useQuery } from '@tanstack/react-query';
import type { ReactElement, ReactNode } from 'react';
import { PageTabs } from '../../ui/layout/PageTabs.tsx';
import { useSession } from '../../ui/session.ts';
import { FOLDER_NAMES, FOLDERS, type Folder } from './folders.tsx';
import { countQuery } from './queries.ts';
import { useHasWatching } from './use-has-watching.ts';

interface FolderTabsProps {
  folder: Folder;
  onChange: (folder: string) => void;
  children: ReactNode;
}

/** Each counts what is still pending in it. */
export function FolderTabs({ folder, onChange, children }: FolderTabsProps): ReactElement {
  const session = useSession();
  const hasWatching = useHasWatching();
  const pendingIn = (name: Folder): ReturnType<typeof countQuery> =>
    countQuery(session, { folder: name, onlyPending: true });
  const counts = {
    waiting: useQuery(pendingIn('waiting')).data,
    watching: useQuery({ ...pendingIn('watching'), enabled: hasWatching }).data,
    mine: useQuery(pendingIn('mine')).data,
    done: undefined,
  };
  const tabs = FOLDER_NAMES.filter((name) => name !== 'watching' || hasWatching).map((name) => ({
    value: name,
    label: FOLDERS[name].title,
    count: counts[name],
  }));
  return (
    <PageTabs tabs={tabs} value={folder} onChange={onChange}>
      {children}
    </PageTabs>
  );
}
