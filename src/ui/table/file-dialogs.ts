/** Loaded on first use, with the readers and writers of files behind them. */
import { lazy } from 'react';

export const ImportDialog = lazy(async () => ({
  default: (await import('../transfer/ImportDialog.tsx')).ImportDialog,
}));

export const ExportDialog = lazy(async () => ({
  default: (await import('../transfer/ExportDialog.tsx')).ExportDialog,
}));
