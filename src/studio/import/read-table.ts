import { readRows } from '../../files/read-rows.ts';
import { readSheet } from '../../files/read-sheet.ts';
import type { TableReader } from './object-import.ts';
import { STUDIO_CSV } from './studio-csv.ts';

/** Reads on the caller's thread. The page has a worker do the same. */
export const readTableHere: TableReader = async (bytes, target) =>
  readRows(readSheet(bytes, STUDIO_CSV.sheetOptions), target, STUDIO_CSV.choices);
