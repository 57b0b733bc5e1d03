import { Box, Button, Group, Menu, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Download, SearchX, Table2 } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import { commands, type JsonObject } from '../../../client/index.ts';
import type { FileFormat } from '../../../files/writer.ts';
import type { BackEndAction, Matrix } from '../../../protocol/shapes/rich-results.ts';
import { formatCount } from '../../format.ts';
import { SearchBox } from '../../layout/SearchBox.tsx';
import { Message } from '../../layout/states.tsx';
import { notifyFailure } from '../../notify.ts';
import { useClient, usePermission } from '../../session.ts';
import { CommandButton } from '../CommandButton.tsx';
import type { ResultHandlers } from '../result-props.ts';
import { exportMatrix } from './export-matrix.ts';
import {
  columnsOf,
  plainValue,
  searcherOf,
  sorted,
  type MatrixContent,
  type Sort,
} from './matrix-rows.ts';
import { MatrixTable } from './MatrixTable.tsx';
import { useTickedRows } from './use-ticked-rows.ts';

interface MatrixResultProps extends ResultHandlers {
  matrix: Matrix & MatrixContent;
  label: string;
  onOpenRow?: (row: JsonObject) => void;
}

const MAX_HEIGHT = 420;
/** With more rows than fit on screen, a search is offered even if the logic has not asked for it. */
const SEARCHED_FROM = 13;

function valuesOf(row: JsonObject, names: readonly string[]): JsonObject {
  return Object.fromEntries(names.map((name) => [name, plainValue(row[name])]));
}

function ActionButton(props: {
  action: BackEndAction;
  selected: readonly JsonObject[];
}): ReactElement {
  const { action, selected } = props;
  const { logicName, parameterName, columns, buttonLabel } = action;
  const client = useClient();

  function run(): Promise<unknown> {
    const rows = selected.map((row) =>
      valuesOf(row, columns.length > 0 ? columns : Object.keys(row)),
    );
    const body = { data: { [parameterName]: rows } };
    return client.call(commands.logics.execute, { params: { logicName }, body });
  }

  const count = selected.length > 0 ? ` (${formatCount(selected.length)})` : '';
  return (
    <CommandButton
      {...action}
      run={run}
      label={(buttonLabel ?? logicName) + count}
      disabled={selected.length === 0}
    />
  );
}

function ExportMenu({ save }: { save: (format: FileFormat) => Promise<void> }): ReactElement {
  const saving = useMutation({ mutationFn: save, onError: notifyFailure });
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button variant="default" leftSection={<Download size={15} />} loading={saving.isPending}>
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => saving.mutate('xlsx')}>Excel workbook</Menu.Item>
        <Menu.Item onClick={() => saving.mutate('csv')}>CSV</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

/** A matrix that a logic returned, with all that the user can do with it. */
export function MatrixResult(props: MatrixResultProps): ReactElement {
  const { matrix, label, onOpenRow } = props;
  const [sort, setSort] = useState<Sort | null>(null);
  const [search, setSearch] = useState<string>();
  const { ticked, tick, firesEvents } = useTickedRows(matrix, props);
  const columns = useMemo(() => columnsOf(matrix), [matrix]);
  const find = useMemo(() => searcherOf(matrix), [matrix]);
  const rows = useMemo(() => {
    const found = find(search ?? '');
    return sort ? sorted(found, sort) : found;
  }, [find, search, sort]);
  // An action never reaches a row that the search hides, or that an earlier result had.
  const selected = useMemo(() => new Set(rows.filter((row) => ticked.has(row))), [rows, ticked]);

  const actions = usePermission('logics.run') ? matrix.backEndActions : [];
  const allowsMany = actions.length > 0;
  const total = matrix.entries.length;
  if (total === 0) return <Message icon={Table2} title="No rows" />;

  return (
    <>
      <Group gap="xs" px="md" pb="xs">
        {(matrix.enableClientFilter || total >= SEARCHED_FROM) && (
          <Box flex="1 1 120px" miw={0} maw={220}>
            <SearchBox
              label={`Search ${label}`}
              placeholder="Search"
              value={search}
              onChange={setSearch}
            />
          </Box>
        )}
        <Text component="output" size="xs" c="dimmed" mr="auto">
          {rows.length < total && `${formatCount(rows.length)} of `}
          {formatCount(total, 'row')}
        </Text>
        {actions.map((action, index) => (
          <ActionButton key={index} action={action} selected={[...selected]} />
        ))}
        <ExportMenu
          save={(format) =>
            exportMatrix(label, columns, [...rows, ...(matrix.footer ?? [])], format)
          }
        />
      </Group>
      {rows.length === 0 ? (
        <Message icon={SearchX} title="No rows match" />
      ) : (
        <MatrixTable
          {...{ matrix, columns, rows, label, sort, onOpenRow }}
          maxHeight={MAX_HEIGHT}
          onSort={setSort}
          ticks={
            allowsMany || firesEvents ? { rows: selected, onChange: tick, allowsMany } : undefined
          }
        />
      )}
    </>
  );
}
