import { Text } from '@mantine/core';
import { FileSpreadsheet, FileUp, type LucideIcon } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { formatBytes } from '../format.ts';
import classes from './transfer.module.css';

export interface FileKind {
  icon: LucideIcon;
  accept: string;
  hint: string;
  /** Names the field for a screen reader. */
  label?: string;
}

const TABLE_FILE: FileKind = {
  icon: FileSpreadsheet,
  accept: '.xlsx,.xlsm,.csv,.tsv,.txt',
  hint: 'Excel (.xlsx), CSV or TSV, with a header that names the columns',
};

interface FileChooserProps {
  kind?: FileKind;
  file: File | undefined;
  onChoose: (file: File) => void;
}

export function FileChooser({ kind = TABLE_FILE, file, onChoose }: FileChooserProps): ReactElement {
  const [isDraggedOver, setIsDraggedOver] = useState(false);
  return (
    <label
      className={classes.dropZone}
      data-compact={file && true}
      data-active={isDraggedOver || undefined}
    >
      {file ? <kind.icon size={18} /> : <FileUp size={22} />}
      <Text component="span" size="sm" fw={600} truncate>
        {file?.name ?? 'Drop a file here, or click to choose one'}
      </Text>
      <Text component="span" size="xs" c="dimmed" flex="none">
        {file ? `${formatBytes(file.size)} · Choose another file` : kind.hint}
      </Text>
      <input
        type="file"
        aria-label={kind.label ?? 'File to import'}
        accept={kind.accept}
        data-autofocus
        onDragEnter={() => setIsDraggedOver(true)}
        onDragLeave={() => setIsDraggedOver(false)}
        onDrop={() => setIsDraggedOver(false)}
        onChange={({ currentTarget }) => {
          const chosen = currentTarget.files?.[0];
          if (chosen) onChoose(chosen);
          // So that the same file can be chosen again once it is corrected.
          currentTarget.value = '';
        }}
      />
    </label>
  );
}
