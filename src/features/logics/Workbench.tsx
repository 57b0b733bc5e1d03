import type { EditorState } from '@codemirror/state';
import { Button, SegmentedControl, Title, UnstyledButton, VisuallyHidden } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { Braces, Plus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type {
  CodeProblem,
  TestFailure,
  WholeElement,
  WholeLogic,
} from '../../protocol/shapes/logic.ts';
import { AlertNotes } from '../../ui/AlertNotes.tsx';
import { Message } from '../../ui/layout/states.tsx';
import { CodeEditor, type Place } from './code/CodeEditor.tsx';
import { useProblems } from './code/use-problems.ts';
import { useVocabulary } from './code/use-vocabulary.ts';
import { ElementList } from './elements/ElementList.tsx';
import { ElementMenu } from './elements/ElementMenu.tsx';
import { codeOf } from './elements/elements.ts';
import { ElementSettings } from './elements/ElementSettings.tsx';
import { useElementActions } from './elements/use-element-actions.tsx';
import { kindOf, storeOf } from './stores.ts';
import { TestPanel } from './test-run/TestPanel.tsx';
import { useTestRun } from './test-run/use-test-run.ts';
import { useEditorView, type ViewProps } from './use-editor-view.ts';
import classes from './logics.module.css';

interface WorkbenchProps extends ViewProps {
  logic: WholeLogic;
  elements: WholeElement[];
  canEdit: boolean;
  onChange: (elements: WholeElement[]) => void;
}

const TABS = [
  { value: 'code', label: 'Code' },
  { value: 'settings', label: 'Settings' },
];

function Problems({
  problems = [],
  onShow,
}: {
  problems?: readonly CodeProblem[];
  onShow: (place: Place) => void;
}): ReactElement {
  return (
    <div className={classes.problems} aria-live="polite">
      {problems.map(({ message, startPosition, isUnknownName }) => (
        <UnstyledButton key={message} onClick={() => onShow({ offset: startPosition })}>
          <AlertNotes notes={[{ message, isSevere: !isUnknownName }]} />
        </UnstyledButton>
      ))}
    </div>
  );
}

/** The list of elements, the open one, and the test run. */
export function Workbench({
  logic,
  elements,
  canEdit,
  onChange,
  ...viewProps
}: WorkbenchProps): ReactElement {
  const [view, show] = useEditorView(viewProps);
  const [place, setPlace] = useState<Place | null>(null);
  const [memory] = useState(() => new Map<string, EditorState>());
  const index = Math.max(
    0,
    elements.findIndex(({ elementName }) => elementName === view.element),
  );
  const element = elements[index];
  const showsSettings = view.tab === 'settings';

  function open(name: string | undefined, at?: Place): void {
    show({ element: name, tab: at ? undefined : view.tab });
    setPlace(at ?? null);
  }

  const problems = useProblems(storeOf(logic), elements);
  const test = useTestRun(logic, elements);
  const actions = useElementActions({ elements, index, change: onChange, open });
  const vocabulary = useVocabulary(canEdit, elements.slice(0, index), test.inputs);
  useHotkeys(canEdit ? [['mod+Enter', test.start]] : [], [], true);

  function showFailure({ elementName, line, column }: TestFailure): void {
    open(elementName ?? undefined, { line: line ?? 1, column: column ?? 1 });
  }

  return (
    <div className={classes.workbench}>
      <nav className={classes.elements} aria-label="Elements">
        <div className={classes.bar}>
          <Title order={2}>Elements</Title>
          {canEdit && (
            <Button
              size="xs"
              variant="default"
              ml="auto"
              leftSection={<Plus size={13} />}
              aria-label="Add an element"
              onClick={() => actions.ask('add')}
            >
              Add
            </Button>
          )}
        </div>
        <ElementList
          elements={elements}
          openIndex={index}
          problems={problems}
          failedName={test.isOutdated ? null : test.outcome?.failure?.elementName}
          isCovered={actions.dialog !== null}
          onOpen={open}
          onMove={canEdit ? actions.move : undefined}
        />
        <VisuallyHidden aria-live="polite">{actions.announcement}</VisuallyHidden>
      </nav>

      <section className={classes.element} aria-label="Open element">
        {element ? (
          <>
            <div className={classes.bar}>
              <Title order={2}>{element.elementName}</Title>
              <SegmentedControl
                size="xs"
                ml="auto"
                flex="none"
                aria-label="Part of the element"
                data={TABS}
                value={showsSettings ? 'settings' : 'code'}
                onChange={(tab) => show({ ...view, tab: tab === 'code' ? undefined : tab })}
              />
              {canEdit && <ElementMenu actions={actions} index={index} count={elements.length} />}
            </div>
            {showsSettings ? (
              <ElementSettings
                key={element.elementName}
                formulaNature={logic.formulaNature}
                element={element}
                elements={elements}
                readOnly={!canEdit}
                onChange={actions.patch}
              />
            ) : (
              <CodeEditor
                elementName={element.elementName}
                code={codeOf(element)}
                readOnly={!canEdit}
                problems={problems.get(element.elementName)}
                vocabulary={vocabulary}
                memory={memory}
                place={place}
                onPlaced={() => setPlace(null)}
                onChange={(code) => actions.patch({ formulaExpression: code || null })}
              />
            )}
            <Problems
              problems={problems.get(element.elementName)}
              onShow={(at) => open(element.elementName, at)}
            />
          </>
        ) : (
          <Message icon={Braces} title="This logic has no elements">
            An element is a short script that yields one value. Later elements can use it.
          </Message>
        )}
      </section>

      {canEdit && <TestPanel kind={kindOf(logic)} test={test} onShowFailure={showFailure} />}
      {actions.dialog}
    </div>
  );
}
