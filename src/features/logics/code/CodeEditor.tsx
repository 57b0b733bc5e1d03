import { historyField } from '@codemirror/commands';
import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { EditorState, Transaction, type Text } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { useEffect, useEffectEvent, useLayoutEffect, useRef, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import type { CodeProblem } from '../../../protocol/shapes/logic.ts';
import type { Vocabulary } from './completion.ts';
import { editorExtensions } from './extensions.ts';
import classes from '../logics.module.css';

/** Where to put the cursor: at an offset, or at a line and column counted from 1. */
export type Place = { offset: number } | { line: number; column: number };

interface CodeEditorProps {
  elementName: string;
  code: string;
  readOnly: boolean;
  /** Undefined while this code has not been checked. */
  problems: readonly CodeProblem[] | undefined;
  vocabulary: () => Promise<Vocabulary>;
  /** By element name, so that each keeps its cursor and what can be undone. */
  memory: Map<string, EditorState>;
  place: Place | null;
  onPlaced: () => void;
  onChange: (code: string) => void;
}

const REMEMBERED = { history: historyField };

function offsetOf(place: Place, doc: Text): number {
  if ('offset' in place) return Math.min(place.offset, doc.length);
  const line = doc.line(Math.min(place.line, doc.lines));
  return Math.min(line.from + place.column - 1, line.to);
}

function toDiagnostic(problem: CodeProblem, { length }: Text): Diagnostic {
  const from = Math.min(problem.startPosition, length);
  const to = Math.max(from, Math.min(problem.endPosition, length));
  return {
    from,
    to,
    message: problem.message,
    severity: problem.isUnknownName ? 'warning' : 'error',
  };
}

export function CodeEditor(props: CodeEditorProps): ReactElement {
  const { elementName, code, readOnly, problems, memory, place } = props;
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const latest = useEffectEvent(() => props);

  useLayoutEffect(() => {
    const extensions = editorExtensions({
      label: `Code of ${elementName}`,
      readOnly,
      vocabulary: () => latest().vocabulary(),
      // A render that lagged behind the typing would put older code back.
      onChange: (typed) => flushSync(() => latest().onChange(typed)),
    });
    const doc = latest().code;
    const before = memory.get(elementName);
    const state =
      before?.doc.toString() === doc
        ? EditorState.fromJSON(before.toJSON(REMEMBERED), { extensions }, REMEMBERED)
        : EditorState.create({ doc, extensions });
    const view = new EditorView({
      state,
      parent: parent.current ?? undefined,
      scrollTo: EditorView.scrollIntoView(state.selection.main),
    });
    editor.current = view;
    return () => {
      memory.set(elementName, view.state);
      view.destroy();
    };
  }, [elementName, readOnly, memory]);

  // The code also changes from outside, as when a draft is discarded or merged.
  useLayoutEffect(() => {
    const view = editor.current;
    if (!view || view.state.doc.toString() === code) return;
    const changes = { from: 0, to: view.state.doc.length, insert: code };
    view.dispatch({ changes, annotations: Transaction.remote.of(true) });
  }, [code]);

  useEffect(() => {
    const view = editor.current;
    if (!view || !problems) return;
    const diagnostics = problems.map((problem) => toDiagnostic(problem, view.state.doc));
    view.dispatch(setDiagnostics(view.state, diagnostics));
  }, [problems, elementName]);

  useEffect(() => {
    const view = editor.current;
    if (!view || !place) return;
    view.dispatch({ selection: { anchor: offsetOf(place, view.state.doc) }, scrollIntoView: true });
    view.focus();
    latest().onPlaced();
  }, [place]);

  return <div ref={parent} className={classes.code} />;
}
