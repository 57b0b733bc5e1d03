import { useWindowEvent } from '@mantine/hooks';
import { createContext, use, useState, type ReactElement, type ReactNode } from 'react';
import { Edits } from './edits.ts';

class EditsByTable {
  private readonly tables = new Map<string, Edits>();

  of(key: string): Edits {
    const edits = this.tables.get(key) ?? new Edits();
    this.tables.set(key, edits);
    return edits;
  }

  hasUnsaved(): boolean {
    return [...this.tables.values()].some((edits) => edits.hasUnsaved());
  }
}

const EditsContext = createContext<EditsByTable | null>(null);

/** Keeps one user's edits across screens, and asks before a reload would drop any. */
export function EditsProvider({ children }: { children: ReactNode }): ReactElement {
  const [tables] = useState(() => new EditsByTable());
  useWindowEvent('beforeunload', (event) => {
    if (tables.hasUnsaved()) event.preventDefault();
  });
  return <EditsContext value={tables}>{children}</EditsContext>;
}

export function useAllEdits(): EditsByTable {
  const tables = use(EditsContext);
  if (!tables) throw new Error('A grid needs an EditsProvider.');
  return tables;
}

export function useEdits(sourceKey: string): Edits {
  return useAllEdits().of(sourceKey);
}
