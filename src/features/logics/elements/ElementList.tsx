import { EyeOff, GripVertical } from 'lucide-react';
import {
  useEffect,
  useRef,
  useState,
  type DragEvent,
  type KeyboardEvent,
  type ReactElement,
} from 'react';
import { isVisible, type CodeProblem, type WholeElement } from '../../../protocol/shapes/logic.ts';
import { NoteIcon } from '../../../ui/AlertNotes.tsx';
import classes from './element-list.module.css';

interface ElementListProps {
  elements: readonly WholeElement[];
  openIndex: number;
  /** By element name. */
  problems: ReadonlyMap<string, readonly CodeProblem[]>;
  failedName: string | null | undefined;
  /** A dialog about the elements is open. */
  isCovered: boolean;
  onOpen: (name: string) => void;
  /** Absent for a reader. */
  onMove: ((from: number, to: number) => void) | undefined;
}

function Mark({
  problems = [],
  hasFailed,
}: {
  problems?: readonly CodeProblem[];
  hasFailed: boolean;
}): ReactElement | null {
  if (problems.some(({ isUnknownName }) => !isUnknownName))
    return <NoteIcon isSevere label="has a syntax error" />;
  if (hasFailed) return <NoteIcon isSevere label="failed in the test run" />;
  return problems.length > 0 ? <NoteIcon isSevere={false} label="uses an unknown name" /> : null;
}

/** One stop for Tab. The arrow keys open the next element, and with Alt they move the open one. */
export function ElementList(props: ElementListProps): ReactElement {
  const { elements, openIndex, problems, failedName, isCovered, onOpen, onMove } = props;
  const [drag, setDrag] = useState<{ from: number; to: number } | null>(null);
  const openButton = useRef<HTMLButtonElement>(null);
  const followsKeys = useRef(false);

  useEffect(() => {
    if (followsKeys.current) openButton.current?.focus();
    followsKeys.current = false;
    openButton.current?.scrollIntoView({ block: 'nearest' });
  }, [openIndex]);

  // The menu item that opened the dialog is gone, so the focus has nowhere to return to.
  const wasCovered = useRef(false);
  useEffect(() => {
    if (wasCovered.current && !isCovered) openButton.current?.focus();
    wasCovered.current = isCovered;
  }, [isCovered]);

  function onKeyDown(event: KeyboardEvent): void {
    const targets: Record<string, number> = {
      ArrowUp: openIndex - 1,
      ArrowDown: openIndex + 1,
      Home: 0,
      End: elements.length - 1,
    };
    const index = targets[event.key];
    if (index === undefined) return;
    event.preventDefault();
    const target = elements[index];
    if (!target || index === openIndex) return;
    followsKeys.current = true;
    if (event.altKey && onMove) onMove(openIndex, index);
    else onOpen(target.elementName);
  }

  function dragOver(event: DragEvent, to: number): void {
    if (!drag) return;
    event.preventDefault();
    if (drag.to !== to) setDrag({ ...drag, to });
  }

  function dropSide(index: number): string | undefined {
    if (drag?.to !== index || drag.from === index) return undefined;
    return drag.from < index ? 'after' : 'before';
  }

  return (
    <ol className={classes.list}>
      {elements.map((element, index) => {
        const { elementName } = element;
        const isOpen = index === openIndex;
        return (
          <li key={elementName} data-drop={dropSide(index)}>
            <button
              type="button"
              ref={isOpen ? openButton : undefined}
              tabIndex={isOpen ? 0 : -1}
              aria-current={isOpen}
              aria-keyshortcuts={onMove && 'Alt+ArrowUp Alt+ArrowDown'}
              title={element.elementLabel ?? elementName}
              draggable={Boolean(onMove)}
              onClick={() => onOpen(elementName)}
              onKeyDown={onKeyDown}
              onDragStart={(event) => {
                event.dataTransfer.setData('text/plain', `out.${elementName}`);
                setDrag({ from: index, to: index });
              }}
              onDragOver={(event) => dragOver(event, index)}
              onDrop={(event) => {
                event.preventDefault();
                if (drag) onMove?.(drag.from, index);
                setDrag(null);
              }}
              onDragEnd={() => setDrag(null)}
            >
              {onMove && <GripVertical size={14} className={classes.grip} />}
              <span>{elementName}</span>
              <Mark problems={problems.get(elementName)} hasFailed={elementName === failedName} />
              {!isVisible(element) && (
                <EyeOff size={13} aria-label="hidden" className={classes.hidden} />
              )}
            </button>
          </li>
        );
      })}
    </ol>
  );
}
