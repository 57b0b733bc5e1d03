import { useState, type ReactNode } from 'react';
import type { WholeElement } from '../../../protocol/shapes/logic.ts';
import { withoutIdentity } from '../../../ui/versions/copy.ts';
import type { Place } from '../code/CodeEditor.tsx';
import { DeleteElementDialog, NameDialog } from './element-dialogs.tsx';
import { copyName, moved, newElement, renamed, usersOf } from './elements.ts';

type DialogName = 'add' | 'duplicate' | 'rename' | 'delete';

interface Editing {
  elements: WholeElement[];
  /** Of the open element. */
  index: number;
  change: (elements: WholeElement[]) => void;
  /** Opens an element by name, and with a place puts the cursor in its code. */
  open: (name: string | undefined, place?: Place) => void;
}

export interface ElementActions {
  ask: (dialog: DialogName) => void;
  move: (from: number, to: number) => void;
  /** Changes the open element. */
  patch: (changes: Partial<WholeElement>) => void;
  /** Null while none is open. */
  dialog: ReactNode;
  /** For screen readers, which do not see an element move. */
  announcement: string;
}

export function useElementActions({ elements, index, change, open }: Editing): ElementActions {
  const [asked, ask] = useState<DialogName | null>(null);
  const [announcement, announce] = useState('');
  const current = elements[index];
  const names = elements.map(({ elementName }) => elementName);
  const onClose = (): void => ask(null);

  function finish(next: WholeElement[], name: string | undefined, place?: Place): void {
    change(next);
    open(name, place);
    onClose();
  }

  function insert(element: WholeElement): void {
    finish(elements.toSpliced(index + 1, 0, element), element.elementName, { offset: 0 });
  }

  function dialog(): ReactNode {
    if (asked === 'add') {
      const place = current ? `It runs after ${current.elementName}. ` : '';
      return (
        <NameDialog
          title="New element"
          actionLabel="Add"
          initialName=""
          takenNames={names}
          note={`${place}Later elements read its value by this name.`}
          onSubmit={(name) => insert(newElement(name))}
          onClose={onClose}
        />
      );
    }
    if (!current || !asked) return null;
    const { elementName } = current;
    switch (asked) {
      case 'duplicate':
        return (
          <NameDialog
            title={`Duplicate ${elementName}`}
            actionLabel="Duplicate"
            initialName={copyName(elementName, names)}
            takenNames={names}
            note="The copy has the same code and settings."
            onSubmit={(name) => insert({ ...withoutIdentity(current), elementName: name })}
            onClose={onClose}
          />
        );
      case 'rename':
        return (
          <NameDialog
            title={`Rename ${elementName}`}
            actionLabel="Rename"
            initialName={elementName}
            takenNames={names.toSpliced(index, 1)}
            note={`In this logic, out.${elementName}, suffixes and alert rules follow. A price grid that names the element does not.`}
            onSubmit={(name) => finish(renamed(elements, elementName, name), name)}
            onClose={onClose}
          />
        );
      case 'delete':
        return (
          <DeleteElementDialog
            name={elementName}
            userNames={usersOf(elements, elementName)}
            onSubmit={() =>
              finish(elements.toSpliced(index, 1), names[index + 1] ?? names[index - 1])
            }
            onClose={onClose}
          />
        );
    }
  }

  return {
    ask,
    move(from, to) {
      if (to < 0 || to >= elements.length || to === from) return;
      change(moved(elements, from, to));
      // With no name in the URL, the open element is whichever is first.
      open(current?.elementName);
      announce(`${names[from]} is now element ${to + 1} of ${elements.length}.`);
    },
    patch(changes) {
      if (current) change(elements.with(index, { ...current, ...changes }));
    },
    dialog: dialog(),
    announcement,
  };
}
