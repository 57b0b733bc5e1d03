import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Row } from '../../../client/index.ts';
import { toText } from '../../../protocol/json.ts';
import { NameWithNotes } from '../../lists/item-notes.tsx';
import { notesOfLine } from './line-cells.ts';
import type { LineRows } from './line-rows.ts';
import classes from '../document.module.css';

const INDENT_PIXELS = 20;

/** A product's name with its alerts, or a folder's with the button that folds it. */
export function NameCell({ row, lines }: { row: Row; lines: LineRows }): ReactElement {
  const line = lines.lineOf(row.typedId);
  const name = toText(row.label);
  const Chevron = row.isCollapsed ? ChevronRight : ChevronDown;
  return (
    <span style={{ paddingLeft: Number(row.depth) * INDENT_PIXELS }}>
      {row.folder && (
        <button
          type="button"
          className={classes.fold}
          tabIndex={-1}
          aria-label={`Lines of ${name}`}
          aria-expanded={!row.isCollapsed}
          onClick={() => lines.toggle(row.typedId)}
          // The cell keeps the focus, and a double click does not start renaming.
          onMouseDown={(event) => event.preventDefault()}
          onDoubleClickCapture={(event) => event.stopPropagation()}
        >
          <Chevron size={15} />
        </button>
      )}
      <NameWithNotes name={name} notes={line ? notesOfLine(line) : []} />
    </span>
  );
}
