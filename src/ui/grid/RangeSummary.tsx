import { Text } from '@mantine/core';
import { useEffect, useState, useSyncExternalStore, type ReactElement } from 'react';
import { Decimal, type Row } from '../../client/index.ts';
import { formatCount, formatValue, type Format } from '../format.ts';
import { formatOf } from './columns.ts';
import type { SheetState } from './grid-state.ts';
import { areaOf, MAX_RANGE_CELLS, type Bounds } from './range.ts';
import type { Sheet } from './sheet.ts';

/** Rows that are not loaded are read once the range has been still for this long. */
const PAUSE_MS = 250;
const AVERAGE_PLACES = 4;

function summarise(sheet: Sheet, bounds: Bounds, rows: readonly Row[]): string {
  const formats = new Map<string, Format>();
  let filled = 0;
  let numbers = 0;
  let sum = Decimal.ZERO;
  for (const column of sheet.columnsIn(bounds)) {
    for (const row of rows) {
      const value = sheet.cells.value(row, column);
      if (value != null) filled += 1;
      if (typeof value !== 'number' && !(value instanceof Decimal)) continue;
      numbers += 1;
      sum = sum.plus(Decimal.from(value));
      const format = formatOf(column, row);
      formats.set(`${format.formatType}/${format.currency}`, format);
    }
  }

  const count = `Count ${formatCount(filled)}`;
  if (numbers === 0) return count;
  const format = formats.size === 1 ? [...formats.values()][0] : undefined;
  const average = sum.dividedBy(Decimal.from(numbers), AVERAGE_PLACES);
  const currencies = new Set([...formats.values()].map(({ currency }) => currency));
  const caveat = currencies.size > 1 ? ' · mixed currencies' : '';
  return `${count} · Sum ${formatValue(sum, format)} · Average ${formatValue(average, format)}${caveat}`;
}

export function RangeSummary({ grid }: { grid: SheetState }): ReactElement | null {
  const { range, sheet, edits } = grid;
  const bounds = useSyncExternalStore(range.changes.subscribe, () => range.bounds);
  const { unsaved } = useSyncExternalStore(edits.changes.subscribe, () => edits.summary);
  const isSaving = unsaved.some(({ outcome }) => outcome.status === 'saving');
  const [fetched, setFetched] = useState<{ bounds: Bounds; text: string } | null>(null);
  const area = bounds ? areaOf(bounds) : 0;
  const loaded = bounds && area > 1 && sheet?.loadedRows(bounds);
  const needsRows = area > 1 && area <= MAX_RANGE_CELLS && !loaded && !isSaving;

  useEffect(() => {
    if (!needsRows || !sheet || !bounds) return undefined;
    const reading = new AbortController();
    const timer = setTimeout(() => {
      sheet.rows(bounds, reading.signal).then(
        (rows) => setFetched({ bounds, text: summarise(sheet, bounds, rows) }),
        () => setFetched(null),
      );
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      reading.abort();
    };
  }, [needsRows, sheet, bounds]);

  if (!sheet || !bounds || area <= 1) return null;
  const unloaded =
    needsRows && fetched?.bounds === bounds ? fetched.text : formatCount(area, 'cell');
  return (
    <Text
      size="xs"
      truncate
      aria-label="Summary of the range"
      style={{ fontVariantNumeric: 'tabular-nums' }}
    >
      {loaded ? summarise(sheet, bounds, loaded) : unloaded}
    </Text>
  );
}
