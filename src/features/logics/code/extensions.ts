/** How CodeMirror behaves. Tab is left to the browser unless it accepts a completion. */
import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import {
  bracketMatching,
  indentOnInput,
  indentUnit,
  StreamLanguage,
  syntaxTree,
} from '@codemirror/language';
import { groovy } from '@codemirror/legacy-modes/mode/groovy';
import { lintKeymap } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, Transaction, type Extension } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from '@codemirror/view';
import { offerAt, type Vocabulary } from './completion.ts';
import { theme } from './theme.ts';

interface Setup {
  label: string;
  readOnly: boolean;
  vocabulary: () => Promise<Vocabulary>;
  onChange: (code: string) => void;
}

const LOOK_BACK = 200;

const SEARCH_PHRASES = {
  next: 'Next',
  previous: 'Previous',
  'match case': 'Case',
  regexp: 'Pattern',
  'by word': 'Word',
  replace: 'Replace',
  'replace all': 'Replace all',
};

const language = StreamLanguage.define(groovy);

function complete(
  { state, pos, explicit }: CompletionContext,
  vocabulary: Vocabulary,
): CompletionResult | null {
  if (syntaxTree(state).resolveInner(pos, -1).name === 'comment') return null;
  const start = Math.max(state.doc.lineAt(pos).from, pos - LOOK_BACK);
  const offer = offerAt(state.sliceDoc(start, pos), vocabulary, explicit);
  return offer && { from: pos - offer.typedLength, options: offer.options };
}

export function editorExtensions({ label, readOnly, vocabulary, onChange }: Setup): Extension[] {
  const editing = [
    history(),
    indentOnInput(),
    closeBrackets(),
    placeholder('The value of the last statement is the value of the element.'),
    autocompletion({
      icons: false,
      override: [async (context) => complete(context, await vocabulary())],
    }),
  ];
  return [
    readOnly ? EditorState.readOnly.of(true) : editing,
    language,
    theme,
    lineNumbers(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    bracketMatching(),
    search({ top: true }),
    EditorState.phrases.of(SEARCH_PHRASES),
    indentUnit.of('    '),
    // Room for the list of problems, which would otherwise appear over the cursor's line.
    EditorView.scrollMargins.of(() => ({ bottom: 60 })),
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    EditorView.updateListener.of(({ docChanged, state, transactions }) => {
      const isFromOutside = transactions.some((each) => each.annotation(Transaction.remote));
      if (docChanged && !isFromOutside) onChange(state.doc.toString());
    }),
    keymap.of([
      { key: 'Tab', run: acceptCompletion },
      ...closeBracketsKeymap,
      // Ctrl+Enter starts a test run.
      ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
      ...searchKeymap,
      ...historyKeymap,
      ...lintKeymap,
    ]),
  ];
}
