import { FileButton } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { FileSpreadsheet } from 'lucide-react';
import { useRef, type ReactElement } from 'react';
import { parseJson, type Json } from '../../client/index.ts';
import { isJsonObject, toText } from '../../protocol/json.ts';
import { withFileWorker } from '../transfer/file-worker.ts';
import { DialogField } from './DialogField.tsx';
import type { InputProps } from './input-props.ts';

async function contentOf(file: File): Promise<Json> {
  const sheets = await withFileWorker((tasks) => tasks.readAllSheets(file));
  return { fileName: file.name, data: parseJson(sheets) };
}

/** The file is read here, and its cells are the input's value. */
export function FileInput({ input, value, onChange }: InputProps): ReactElement {
  const reading = useMutation({ mutationFn: contentOf, onSuccess: (content) => onChange(content) });
  // So that the same file can be chosen again once it is corrected.
  const reset = useRef<() => void>(null);

  function read(file: File | null): void {
    if (file) reading.mutate(file);
    reset.current?.();
  }

  return (
    <FileButton
      accept=".xlsx,.csv,.tsv,.txt"
      inputProps={{ 'aria-label': `File for ${input.label ?? input.name}` }}
      resetRef={reset}
      onChange={read}
    >
      {({ onClick }) => (
        <DialogField
          input={input}
          icon={FileSpreadsheet}
          summary={isJsonObject(value) ? toText(value.fileName) : ''}
          placeholder={reading.isPending ? 'Reading the file' : 'Choose an Excel or CSV file'}
          error={reading.error?.message}
          onOpen={onClick}
          onClear={() => onChange(null)}
        />
      )}
    </FileButton>
  );
}
