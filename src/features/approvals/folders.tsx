import { CircleCheck, History, Send } from 'lucide-react';
import type { ReactElement } from 'react';
import { Message } from '../../ui/layout/states.tsx';
import type { Folder } from './queries.ts';

export const FOLDER_NAMES: readonly Folder[] = ['waiting', 'mine', 'done'];

export const FOLDERS: Record<Folder, { title: string; empty: ReactElement }> = {
  waiting: {
    title: 'To approve',
    empty: <Message icon={CircleCheck} tone="good" title="Nothing is waiting for you" />,
  },
  mine: {
    title: 'Submitted by me',
    empty: <Message icon={Send} title="You have sent nothing for approval" />,
  },
  done: {
    title: 'Finished',
    empty: <Message icon={History} title="Nothing has been decided yet" />,
  },
};
