import { Button, Group } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { PanelRight } from 'lucide-react';
import {
  useEffect,
  useEffectEvent,
  useRef,
  useState,
  type ReactElement,
  type RefObject,
} from 'react';
import { CUSTOMER_INPUT } from '../../protocol/shapes/document.ts';
import { UndoButtons } from '../grid/UndoButtons.tsx';
import { SearchBox } from '../layout/SearchBox.tsx';
import { ColumnChooser } from '../table/ColumnChooser.tsx';
import { AddProduct } from './adding/AddProduct.tsx';
import { Leftovers } from './adding/Leftovers.tsx';
import { useAdding } from './adding/use-adding.ts';
import { useEditor } from './context.ts';
import { HeaderFields } from './HeaderFields.tsx';
import { lineActions } from './lines/line-actions.ts';
import { LinesGrid } from './lines/LinesGrid.tsx';
import { LineTools } from './lines/LineTools.tsx';
import { useLinesGrid } from './lines/use-lines-grid.ts';
import { useWasSubmitted } from './panel/ApprovalDetails.tsx';
import { SidePanel } from './panel/SidePanel.tsx';
import { Totals } from './Totals.tsx';
import { useRoom } from './use-room.ts';
import { PANEL_TABS, type DocumentView, type PanelTab } from './view.ts';
import classes from './document.module.css';

interface DocumentEditorProps {
  view: DocumentView;
  onViewChange: (change: DocumentView) => void;
}

/** Until the user chooses: what an approver came for, or the terms of a document that is just begun. */
function usePanelTab(chosen: string | undefined): PanelTab | null {
  const { store, canEdit } = useEditor();
  const wasSubmitted = useWasSubmitted();
  const room = useRoom();
  const [wasEmpty] = useState(store.state.entries.lines.length === 0);
  if (chosen !== undefined) return PANEL_TABS.find((tab) => tab === chosen) ?? null;
  if (wasSubmitted && !canEdit) return 'approval';
  return wasEmpty && room === 'wide' ? 'header' : null;
}

/** The search is in the URL. Going to a line that it hides ends it. */
function useLineSearch({ view, onViewChange }: DocumentEditorProps): void {
  const { lines } = useEditor();
  useEffect(() => lines.find(view.q ?? ''), [lines, view.q]);
  const followLines = useEffectEvent(() => {
    if (view.q && lines.search === '') onViewChange({ q: undefined });
  });
  useEffect(() => lines.reveals.subscribe(() => followLines()), [lines]);
}

/** An empty document starts at its customer, or once that is chosen at the box for products. */
function useFirstFocus(frame: RefObject<HTMLElement | null>): void {
  const { store } = useEditor();
  useEffect(() => {
    const { lines, inputs } = store.state.entries;
    const place = CUSTOMER_INPUT in inputs ? 'form' : '[data-field="customer"]';
    if (lines.length === 0) frame.current?.querySelector<HTMLElement>(`${place} input`)?.focus();
  }, [store, frame]);
}

/** A document's header, totals, lines and details. It goes into an `EditorContext`, on a `Page` that `fills`. */
export function DocumentEditor({ view, onViewChange }: DocumentEditorProps): ReactElement {
  const editor = useEditor();
  const { canEdit } = editor;
  const grid = useLinesGrid();
  const actions = lineActions(editor, grid);
  const adding = useAdding();
  const tab = usePanelTab(view.panel);
  const showPanel = (next: PanelTab | null): void => onViewChange({ panel: next ?? 'none' });
  const tabToOpen = (): PanelTab => (editor.lines.current ? 'line' : 'header');

  const frame = useRef<HTMLDivElement>(null);
  useFirstFocus(frame);
  const finding = useRef<HTMLDivElement>(null);
  useLineSearch({ view, onViewChange });
  // The browser's own search would miss the lines that are not drawn.
  useHotkeys([['mod+f', () => finding.current?.querySelector('input')?.focus()]], []);

  return (
    <div ref={frame} className={classes.editor}>
      {canEdit && <HeaderFields />}
      <Totals onShowApproval={() => showPanel('approval')} />
      <div className={classes.toolbar}>
        {canEdit && (
          <>
            <AddProduct adding={adding} />
            <LineTools actions={actions} />
            <UndoButtons grid={grid} />
          </>
        )}
        <Group ref={finding} gap={6} wrap="nowrap" className={classes.finding}>
          <SearchBox label="Find a line" value={view.q} onChange={(q) => onViewChange({ q })} />
          <ColumnChooser grid={grid} />
          <Button
            variant="default"
            leftSection={<PanelRight size={15} />}
            aria-expanded={tab !== null}
            onClick={() => showPanel(tab ? null : tabToOpen())}
          >
            Details
          </Button>
        </Group>
      </div>
      {canEdit && <Leftovers onRetry={adding.retryLeftovers} />}
      <div className={classes.workspace}>
        <div className={classes.lines}>
          <LinesGrid
            grid={grid}
            actions={actions}
            onPasteProducts={adding.addPasted}
            onOpenLine={() => showPanel('line')}
          />
        </div>
        {tab && <SidePanel tab={tab} onChange={showPanel} />}
      </div>
    </div>
  );
}
