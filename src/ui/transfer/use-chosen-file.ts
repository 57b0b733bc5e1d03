/** A chosen file, what the user has said about it, and the worker that holds it open. */
import { useEffect, useId, useState } from 'react';
import type { Choices } from '../../files/read-rows.ts';
import type { SheetOptions } from '../../files/read-sheet.ts';
import type { Rejection } from '../../files/rows.ts';
import { FileWorker } from './file-worker.ts';
import { saveFile } from './save-file.ts';

export interface Settings {
  sheetOptions: SheetOptions;
  /** Null for the table that fits best. */
  targetIndex: number | null;
  choices: Choices;
}

export interface ChosenFile {
  file: File | undefined;
  /** Changes with every choice of a file, also of the same one. */
  fileId: number;
  /** Begins the key of each query on this file. */
  queryKey: readonly [string, string, number];
  /** Changes with the settings. */
  revision: number;
  settings: Settings;
  worker: FileWorker;
  choose: (file: File | undefined) => void;
  change: (settings: Partial<Settings>) => void;
  /** Of the latest reading. */
  saveRejected: (rejections: Rejection[]) => Promise<void>;
}

const NO_SETTINGS: Settings = { sheetOptions: {}, targetIndex: null, choices: {} };
/** For queries on a file. Their results are large, and must not change while the user looks at them. */
export const KEPT_AS_IT_IS = { staleTime: 'static', gcTime: 0, structuralSharing: false } as const;

export function useChosenFile(initialFile?: File): ChosenFile {
  const ownerId = useId();
  const [worker] = useState(() => new FileWorker());
  useEffect(() => () => worker.stop(), [worker]);
  const [state, setState] = useState({
    file: initialFile,
    fileId: 0,
    revision: 0,
    settings: NO_SETTINGS,
  });
  const { file, fileId, revision, settings } = state;

  return {
    ...state,
    queryKey: ['import', ownerId, fileId],
    worker,
    choose(chosen) {
      worker.stop();
      setState({ file: chosen, fileId: fileId + 1, revision: 0, settings: NO_SETTINGS });
    },
    change(changed) {
      setState({ file, fileId, revision: revision + 1, settings: { ...settings, ...changed } });
    },
    async saveRejected(rejections) {
      const { content, extension } = await worker.run((tasks) => tasks.rejectedFile(rejections));
      const stem = file?.name.replace(/( rejected)?\.\w+$/, '');
      saveFile(content, `${stem} rejected.${extension}`);
    },
  };
}
