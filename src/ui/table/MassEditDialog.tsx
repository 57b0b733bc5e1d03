import { Select, SimpleGrid, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactElement, type ReactNode } from 'react';
import type { Criteria, Row, Scalar } from '../../client/index.ts';
import { currencyIn, placesOf } from '../../protocol/currencies.ts';
import type { MassEditRecord } from '../../protocol/shapes/requests.ts';
import { fetchRows } from '../../tables/fetch-rows.ts';
import { AlertNotes } from '../AlertNotes.tsx';
import { formatCount } from '../format.ts';
import { isWritable, showsNumbers, type GridColumn } from '../grid/columns.ts';
import type { GridState } from '../grid/grid-state.ts';
import { ValueInput } from '../inputs/ValueInput.tsx';
import { ActionDialog } from '../layout/ActionDialog.tsx';
import { Loaded } from '../layout/states.tsx';
import { notifyDone } from '../notify.ts';
import {
  allowsArithmetic,
  OPERATIONS,
  planMassEdit,
  toRecord,
  type Operation,
} from './mass-edit.ts';
import { MassEditSamples } from './MassEditSamples.tsx';
import { ScopeChoice, useScope } from './scope.tsx';

/** Up to this many rows are edited as cells, which can be undone. More go to the server as one. */
const MAX_UNDOABLE_ROWS = 10_000;
const SAMPLE_ROWS = 200;

const BY_CURRENCY = 'currency';
const EXACT = 'exact';
const ROUNDINGS = [
  { value: EXACT, label: 'Not at all' },
  { value: '0', label: 'To whole numbers' },
  ...[1, 2, 3, 4].map((places) => ({
    value: `${places}`,
    label: `To ${formatCount(places, 'decimal place')}`,
  })),
];

export function massEditableColumns({ columns, table }: GridState): GridColumn[] {
  return columns.filter(
    (column) => isWritable(column) && !column.hidden && !table.businessKey.includes(column.name),
  );
}

export interface MassEditDialogProps {
  grid: GridState;
  /** For a table in which an edit changes more than its own column. */
  effectOf?: (rows: Criteria, edit: MassEditRecord) => ReactNode;
  onClose: () => void;
}

/** Shows how many rows change, and some of them before and after, while the user sets it up. */
export function MassEditDialog({
  grid,
  effectOf,
  onClose,
}: MassEditDialogProps): ReactElement | null {
  const { commands, table, sortBy } = grid;
  const editable = massEditableColumns(grid);
  const focused = grid.shownColumns[grid.range.anchor?.column ?? -1];
  const [column, setColumn] = useState(
    editable.find((each) => each === focused) ?? editable.find(showsNumbers) ?? editable[0],
  );
  const [chosenOperation, setOperation] = useState<Operation>(
    column && showsNumbers(column) ? '%' : '=',
  );
  const [operand, setOperand] = useState<Scalar>(null);
  const [chosenRounding, setRounding] = useState<string | null>(null);
  const scope = useScope(grid);
  const isUndoable = scope.count <= MAX_UNDOABLE_ROWS;
  const rowsQuery = useQuery({
    queryKey: ['mass edit', table.address, scope.id, sortBy],
    async queryFn({ signal }) {
      const criteria = await scope.criteria();
      const query = { data: criteria, sortBy, endRow: isUndoable ? undefined : SAMPLE_ROWS };
      return { criteria, rows: await fetchRows(commands, query, signal) };
    },
    staleTime: 'static',
    gcTime: 0,
  });
  if (!column) return null;

  const operation = allowsArithmetic(column) ? chosenOperation : '=';
  const isMoney = column.formatType?.startsWith('MONEY') === true;
  const roundings =
    isMoney && isUndoable
      ? [{ value: BY_CURRENCY, label: 'As its currency is' }, ...ROUNDINGS]
      : ROUNDINGS;
  const rounding =
    roundings.find(({ value }) => value === chosenRounding)?.value ?? roundings[0]?.value;

  function editFor(edited: GridColumn, row?: Row): MassEditRecord | null {
    const currency = currencyIn(edited.formatType) ?? (row && edited.currencyOf?.(row));
    const places = rounding === BY_CURRENCY ? placesOf(currency) : Number(rounding);
    return toRecord(edited, operation, operand, rounding === EXACT ? null : places);
  }

  const rows = rowsQuery.data?.rows ?? [];
  const record = editFor(column, rows[0]);
  const planned = planMassEdit(grid, column, rows, (row) => editFor(column, row));
  const problem = planned.find(({ change }) => change.problem)?.change.problem;
  const isTooMany = !isUndoable && !commands.massEdit;
  const count = isUndoable ? planned.length : scope.count;
  const isReady = record !== null && rowsQuery.isSuccess && count > 0 && !problem && !isTooMany;

  async function run(): Promise<void> {
    if (isUndoable) return grid.edits.apply(planned.map(({ change }) => change));
    await grid.edits.settled();
    const changed = record && (await commands.massEdit?.(await scope.criteria(), record));
    notifyDone(
      changed == null
        ? `The server is changing ${formatCount(count, table.noun)}. You can go on working.`
        : `${formatCount(changed, table.noun)} changed.`,
    );
  }

  function outlook(): string {
    if (!record) return 'Enter a number to see the result.';
    if (!isUndoable)
      return `This applies to ${formatCount(count, table.noun)}. With so many, it cannot be undone.`;
    const others =
      scope.count > count
        ? ' The others are locked, hold no number or have this value already.'
        : '';
    return `${formatCount(count)} of ${formatCount(scope.count, table.noun)} will change.${others}`;
  }

  const warning = isTooMany
    ? `At most ${formatCount(MAX_UNDOABLE_ROWS, table.noun)} can be edited at a time here. Narrow the filter.`
    : problem;
  const operandField = {
    '%': { type: 'decimal', formatType: 'PERCENT' },
    '*': { type: 'decimal' },
    '=': column,
    '+': column,
    '-': column,
  } as const;
  const verb = operation === '=' && operand === null ? 'Clear' : 'Change';
  return (
    <ActionDialog
      title="Mass edit"
      actionLabel={isReady ? `${verb} ${formatCount(count, table.noun)}` : 'Change'}
      action={run}
      isReady={isReady}
      size={600}
      onClose={onClose}
    >
      <ScopeChoice scope={scope} />
      <SimpleGrid cols={2} spacing="xs" verticalSpacing="xs">
        <Select
          label="Column"
          data={editable.map(({ name, title }) => ({ value: name, label: title }))}
          value={column.name}
          onChange={(name) => {
            setColumn(editable.find((each) => each.name === name));
            setOperand(null);
          }}
        />
        <Select
          label="Operation"
          disabled={!allowsArithmetic(column)}
          data={OPERATIONS}
          value={operation}
          onChange={(next) => {
            setOperation(next ?? '=');
            setOperand(null);
          }}
        />
        <ValueInput
          key={`${column.name}${operation}`}
          field={operandField[operation]}
          label={operation === '%' ? 'Percent, such as 3 or -2.5' : 'Value'}
          autoFocus
          value={operand}
          onChange={setOperand}
        />
        {operation !== '=' && column.type !== 'integer' && (
          <Select label="Round" data={roundings} value={rounding} onChange={setRounding} />
        )}
      </SimpleGrid>
      <Loaded query={rowsQuery}>
        {({ criteria }) => (
          <>
            <Text component="output" size="sm">
              {outlook()}
            </Text>
            {planned.length > 0 && (
              <MassEditSamples grid={grid} column={column} planned={planned} />
            )}
            {isReady && showsNumbers(column) && effectOf?.(criteria, record)}
            {warning && <AlertNotes notes={[{ message: warning, isSevere: true }]} />}
          </>
        )}
      </Loaded>
    </ActionDialog>
  );
}
