import { Group, Select } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Sheet } from '../../files/sheet.ts';
import type { Table } from '../../tables/table.ts';
import type { ChosenFile } from './use-chosen-file.ts';

interface SourceSettingsProps extends Pick<ChosenFile, 'settings' | 'change'> {
  /** Those that the file can go into. */
  tables?: readonly Table[];
  reading: { sheet: Omit<Sheet, 'lines'>; targetIndex?: number };
}

const ENCODINGS = [
  { value: 'windows-1252', label: 'Western European' },
  { value: 'windows-1250', label: 'Central European' },
  { value: 'windows-1257', label: 'Baltic' },
  { value: 'windows-1251', label: 'Cyrillic' },
  { value: 'windows-1253', label: 'Greek' },
  { value: 'windows-1254', label: 'Turkish' },
  { value: 'macintosh', label: 'Western European (Mac)' },
  { value: 'shift_jis', label: 'Japanese' },
  { value: 'gb18030', label: 'Simplified Chinese' },
];

/** The choices that only some files need. Another table or sheet starts the matching afresh. */
export function SourceSettings(props: SourceSettingsProps): ReactElement | null {
  const { tables = [], reading, settings, change } = props;
  const { sheetNames, name, isEncodingAssumed } = reading.sheet;
  const { encoding = isEncodingAssumed ? 'windows-1252' : undefined } = settings.sheetOptions;
  if (tables.length <= 1 && sheetNames.length <= 1 && !encoding) return null;

  return (
    <Group gap="sm" align="flex-end">
      {tables.length > 1 && (
        <Select
          label="Load into"
          w={220}
          data={tables.map(({ title }, index) => ({ value: String(index), label: title }))}
          value={String(settings.targetIndex ?? reading.targetIndex)}
          onChange={(index) => change({ targetIndex: Number(index), choices: {} })}
        />
      )}
      {sheetNames.length > 1 && (
        <Select
          label="Sheet"
          w={220}
          data={sheetNames}
          value={settings.sheetOptions.sheetName ?? name}
          onChange={(sheetName) =>
            change({ sheetOptions: { sheetName: sheetName ?? undefined }, choices: {} })
          }
        />
      )}
      {encoding && (
        <Select
          label="Character set"
          w={220}
          data={ENCODINGS}
          value={encoding}
          onChange={(chosen) => change({ sheetOptions: { encoding: chosen ?? undefined } })}
        />
      )}
    </Group>
  );
}
