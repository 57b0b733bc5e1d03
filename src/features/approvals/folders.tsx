import { CircleCheck, Eye, History, Send } from 'lucide-react';
import type { ReactElement } from 'react';
import { Message } from '../../ui/layout/states.tsx';

export const FOLDER_NAMES = ['waiting', 'watching', 'mine', 'done'] as const;
export type Folder = (typeof FOLDER_NAMES)[number];

export const FOLDERS: Record<Folder, { title: string; empty: ReactElement }> = {
  waiting: {
    title: 'To approve',
    empty: <Message icon={CircleCheck} tone="good" title="Nothing is waiting for you" />,
  },
  watching: {
    title: 'Watching',
    empty: (
      <Message icon={Eye} title="You are watching nothing">
        An approval appears here when one of its steps names you as a watcher.
      </Message>
    ),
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
