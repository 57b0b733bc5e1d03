import { Alert, List, Text } from '@mantine/core';
import { CircleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { FileRows } from '../../files/read-rows.ts';
import { AlertNotes } from '../../ui/AlertNotes.tsx';
import { formatCount, formatValue } from '../../ui/format.ts';
import type { MasterTable } from '../../ui/grid/master-tables.ts';
import { ResultMatrix } from '../../ui/results/ResultMatrix.tsx';

interface UploadPreviewProps {
  read: FileRows;
  table: MasterTable;
  isEncodingAssumed: boolean;
}

const ROWS_SHOWN = 5;
const PROBLEMS_SHOWN = 8;

function Problems({ problems }: Pick<FileRows, 'problems'>): ReactElement {
  const more = problems.length - PROBLEMS_SHOWN;
  return (
    <Alert
      color="red"
      icon={<CircleAlert size={18} />}
      title={`Correct ${formatCount(problems.length, 'problem')} and choose the file again`}
    >
      <List size="sm">
        {problems.slice(0, PROBLEMS_SHOWN).map(({ line, message }, index) => (
          <List.Item key={index}>
            Line {line}. {message}
          </List.Item>
        ))}
        {more > 0 && <List.Item>And {formatCount(more)} more.</List.Item>}
      </List>
    </Alert>
  );
}

function warningsOf({ read, table, isEncodingAssumed }: UploadPreviewProps): string[] {
  const unnamed = table.spareColumns.filter((column) => read.fields.includes(column));
  return [
    read.ignoredColumns.length > 0 &&
      `These columns match no field and are left out: ${read.ignoredColumns.join(', ')}.`,
    unnamed.length > 0 &&
      `Stored, but not shown until they are given names: ${unnamed.map(({ title }) => title).join(', ')}.`,
    isEncodingAssumed &&
      'The file is not Unicode, so it was read as Western European. Check the accented letters.',
    table.businessKey.length === 0 &&
      'This table has no key, so every row is added, also if it is there already.',
  ].filter((warning) => warning !== false);
}

export function UploadPreview(props: UploadPreviewProps): ReactElement {
  const { fields, rows, problems } = props.read;
  if (problems.length > 0) return <Problems problems={problems} />;

  const matrix = {
    columns: fields.map((field) => field.title),
    entries: rows
      .slice(0, ROWS_SHOWN)
      .map((row) =>
        Object.fromEntries(
          fields.map(({ title, type }, index) => [
            title,
            type === 'date' ? formatValue(row[index], { type }) : row[index],
          ]),
        ),
      ),
    sortingDisabled: true,
  };
  return (
    <>
      <ResultMatrix matrix={matrix} label="the file" />
      <Text size="sm" c="dimmed">
        {rows.length > ROWS_SHOWN &&
          `The first ${ROWS_SHOWN} of ${formatCount(rows.length, 'row')}. `}
        New rows are added and existing ones updated. Columns that the file lacks keep their values.
      </Text>
      <div>
        <AlertNotes notes={warningsOf(props).map((message) => ({ message, isSevere: false }))} />
      </div>
    </>
  );
}
