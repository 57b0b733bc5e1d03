import { useEffect, useEffectEvent, type RefObject } from 'react';
import { formatCount } from '../format.ts';
import { notifyDone, notifyFailure } from '../notify.ts';
import { fromPlainText, toHtml, toPlainText, type CopiedCell } from './clipboard-text.ts';
import type { SheetState } from './grid-state.ts';
import { areaOf, type Bounds } from './range.ts';
import type { Sheet } from './sheet.ts';

const FORMATS = { 'text/plain': toPlainText, 'text/html': toHtml };

/** The browser lets a page fill the clipboard later only if it promises to during the key press. */
async function copyLater(block: Promise<CopiedCell[][]>): Promise<void> {
  const promised = Object.entries(FORMATS).map(([type, write]): [string, Promise<Blob>] => [
    type,
    block.then((cells) => new Blob([write(cells)], { type })),
  ]);
  await Promise.all([
    block,
    navigator.clipboard.write([new ClipboardItem(Object.fromEntries(promised))]),
  ]);
}

async function copy(sheet: Sheet, bounds: Bounds, clipboard: DataTransfer): Promise<void> {
  const rows = sheet.knownRows(bounds);
  if (rows) {
    const block = sheet.copyOf(bounds, rows);
    for (const [type, write] of Object.entries(FORMATS)) clipboard.setData(type, write(block));
    return;
  }
  if (!window.isSecureContext) {
    await sheet.rows(bounds);
    throw new Error('Nothing was copied, as the rows had to be loaded first. Copy again.');
  }
  await copyLater(sheet.rows(bounds).then((fetched) => sheet.copyOf(bounds, fetched)));
  notifyDone(`${formatCount(areaOf(bounds), 'cell')} copied.`);
}

/** True if it has dealt with the block, which then does not go into the cells. */
export type TakePaste = (block: string[][], bounds: Bounds) => boolean;

async function run(
  sheet: Sheet,
  bounds: Bounds,
  type: string,
  clipboard: DataTransfer,
  takePaste?: TakePaste,
): Promise<void> {
  if (type === 'paste') {
    if (!clipboard.types.includes('text/plain')) return;
    const block = fromPlainText(clipboard.getData('text/plain'));
    return takePaste?.(block, bounds) ? undefined : sheet.paste(bounds, block);
  }
  await copy(sheet, bounds, clipboard);
  if (type === 'cut') await sheet.type(bounds, '');
}

/** Browsers send these events to the document while the focus is on a cell and not in an input. */
export function useClipboard(
  grid: SheetState,
  frame: RefObject<HTMLElement | null>,
  takePaste?: TakePaste,
): void {
  const handle = useEffectEvent((event: ClipboardEvent) => {
    const { sheet, range, canEdit } = grid;
    const cell = document.activeElement?.closest('.ag-cell:not(.ag-cell-inline-editing)');
    if (!cell || !frame.current?.contains(cell)) return;
    sheet?.followFocus();
    if (!sheet || !range.bounds || !event.clipboardData) return;

    event.preventDefault();
    if (canEdit || event.type === 'copy') {
      run(sheet, range.bounds, event.type, event.clipboardData, takePaste).catch(notifyFailure);
    }
  });

  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['copy', 'cut', 'paste'] as const) {
      document.addEventListener(type, (event) => handle(event), { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
}
