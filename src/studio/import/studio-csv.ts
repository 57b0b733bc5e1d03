/** How the shared reader is to take a project's CSV files. */
export const STUDIO_CSV = {
  sheetOptions: { encoding: 'utf-8' },
  choices: { isFromProgram: true },
} as const;
