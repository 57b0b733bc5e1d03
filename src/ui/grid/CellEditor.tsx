import { Tooltip } from '@mantine/core';
import type { CustomCellEditorProps } from 'ag-grid-react';
import { CalendarDays } from 'lucide-react';
import { useId, useLayoutEffect, useRef, useState, type ReactElement } from 'react';
import type { Row } from '../../client/index.ts';
import { sameValue, toText } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { formatValue } from '../format.ts';
import { fromEditText } from '../typed-value.ts';
import type { Cells } from './cells.ts';
import { formatOf, showsNumbers, type GridColumn } from './columns.ts';
import { useSheetState } from './grid-state.ts';
import classes from './grid.module.css';

/** As the key that starts an editor, it selects the text, so that typing replaces it. */
export const SELECTING_KEY = 'Select';

/** What Enter would store, where that is not plain from the text. */
function previewOf(cells: Cells, row: Row, column: GridColumn, text: string): string | null {
  const { value, problem } = cells.read(row, column, text);
  // A sign or a half-typed date is no mistake yet.
  if (problem !== undefined) return /\d$|%$/.test(text) && showsNumbers(column) ? problem : null;

  const format = formatOf(column, row);
  const shown = formatValue(value, format);
  if (column.type.startsWith('date')) return shown || null;
  const base = cells.base(row, column);
  if (!showsNumbers(column) || sameValue(value, fromEditText(text, column).value)) return null;
  return text.startsWith('=') ? shown : `${formatValue(base, format)} → ${shown}`;
}

function DatePicker({
  date,
  onPick,
}: {
  date: string;
  onPick: (date: string) => void;
}): ReactElement {
  return (
    <span className={classes.datePicker}>
      <CalendarDays size={15} />
      <input
        type="date"
        aria-label="Pick a date"
        tabIndex={-1}
        value={date}
        onClick={(event) => event.currentTarget.showPicker()}
        onChange={(event) => onPick(event.currentTarget.value)}
      />
    </span>
  );
}

export function CellEditor(props: CustomCellEditorProps<Row, string>): ReactElement | null {
  const { data: row, eventKey, initialValue, onValueChange } = props;
  const { cells, columns } = useSheetState();
  const column = columns.find(({ name }) => name === props.column.getColId());
  const typedKey = eventKey?.length === 1 ? eventKey : null;
  const [text, setText] = useState(typedKey ?? initialValue ?? '');
  const input = useRef<HTMLInputElement>(null);
  const listId = useId();

  useLayoutEffect(() => {
    input.current?.focus();
    if (eventKey === SELECTING_KEY) input.current?.select();
  }, [eventKey]);
  useLayoutEffect(() => {
    // An input drops line breaks, so untouched text must not be handed back.
    if (text !== (props.value ?? '')) onValueChange(text);
  }, [text, props.value, onValueChange]);
  if (!column) return null;

  const options = column.type === 'boolean' ? ['Yes', 'No'] : column.options;
  const preview = text === initialValue ? null : previewOf(cells, row, column, text.trim());
  return (
    <Tooltip
      label={<output>{preview}</output>}
      opened={preview !== null}
      position="bottom-end"
      offset={2}
    >
      <div className={classes.editor}>
        <input
          ref={input}
          aria-label={column.title}
          data-begun-by-typing={typedKey !== null || undefined}
          autoComplete="off"
          inputMode={showsNumbers(column) ? 'decimal' : undefined}
          maxLength={Limits.textLength}
          list={options && listId}
          value={text}
          onChange={(event) => setText(event.currentTarget.value)}
        />
        {options && (
          <datalist id={listId}>
            {options.map((option) => (
              <option key={option}>{option}</option>
            ))}
          </datalist>
        )}
        {column.type === 'date' && (
          <DatePicker
            date={toText(cells.read(row, column, text).value)}
            onPick={(date) => {
              setText(date);
              input.current?.focus();
            }}
          />
        )}
      </div>
    </Tooltip>
  );
}
