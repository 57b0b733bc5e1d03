/** Every colour is a variable, so the editor follows the app from light to dark. */
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const BORDER = '1px solid var(--color-border)';
const MONOSPACE = 'var(--mantine-font-family-monospace)';

const highlighting = HighlightStyle.define([
  { tag: [tags.keyword, tags.meta], color: 'var(--color-keyword)' },
  { tag: tags.string, color: 'var(--color-good)' },
  { tag: [tags.number, tags.atom], color: 'var(--color-waiting)' },
  { tag: tags.propertyName, color: 'var(--color-accent)' },
  { tag: tags.comment, color: 'var(--color-neutral)', fontStyle: 'italic' },
]);

function underline(color: string): Record<string, string> {
  return {
    backgroundImage: 'none',
    textDecoration: `underline wavy ${color}`,
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '3px',
  };
}

const control = {
  border: '1px solid var(--color-control-border)',
  borderRadius: 'var(--mantine-radius-sm)',
  background: 'var(--color-surface)',
  color: 'inherit',
  fontSize: '12px',
};

const chrome = EditorView.theme({
  '&': { height: '100%', fontSize: '13px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: MONOSPACE, lineHeight: '20px' },
  '.cm-content': { padding: '8px 0 64px', caretColor: 'var(--mantine-color-text)' },
  '.cm-placeholder, .cm-textfield::placeholder': { color: 'var(--color-neutral)' },
  '.cm-gutters': {
    border: 'none',
    background: 'var(--color-surface)',
    color: 'var(--color-neutral)',
  },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '36px', padding: '0 8px' },
  '.cm-activeLine, .cm-activeLineGutter': { background: 'none' },
  '&.cm-focused .cm-activeLine, &.cm-focused .cm-activeLineGutter': {
    background: 'var(--color-hover)',
  },
  '&.cm-focused .cm-matchingBracket': {
    background: 'none',
    outline: '1px solid var(--color-control-border)',
  },
  '.cm-searchMatch': { background: 'var(--color-selected)', outline: BORDER },
  '.cm-searchMatch-selected': { outline: '1px solid var(--color-accent)' },
  '.cm-lintRange-error': underline('var(--color-bad)'),
  '.cm-lintRange-warning': underline('var(--color-waiting)'),
  '.cm-panels': { zIndex: 1, background: 'var(--color-sunken)', color: 'inherit' },
  '.cm-panels-top': { borderBottom: BORDER },
  '.cm-textfield': control,
  '.cm-button': control,
  '.cm-panel.cm-search': { padding: '6px 28px 6px 14px' },
  '.cm-panel.cm-search label': {
    display: 'inline-flex',
    alignItems: 'center',
    gap: '2px',
    fontSize: '12px',
    verticalAlign: 'middle',
  },
  '.cm-panel.cm-search [name=select]': { display: 'none' },
  '.cm-panel.cm-search [name=close]': { color: 'inherit', width: '24px', height: '24px' },
  '.cm-tooltip': {
    border: BORDER,
    borderRadius: 'var(--mantine-radius-md)',
    background: 'var(--color-surface)',
    boxShadow: 'var(--mantine-shadow-md)',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': {
    maxHeight: '248px',
    maxWidth: 'min(440px, 90vw)',
    padding: '4px',
    fontFamily: MONOSPACE,
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': {
    padding: '0 8px',
    borderRadius: 'var(--mantine-radius-sm)',
    lineHeight: '24px',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
    background: 'var(--color-selected)',
    color: 'var(--color-accent)',
  },
  '.cm-completionMatchedText': { textDecoration: 'none', fontWeight: 700 },
  '.cm-completionDetail': { color: 'var(--color-neutral)', fontStyle: 'normal' },
  '.cm-tooltip.cm-completionInfo': { padding: '6px 10px', fontFamily: MONOSPACE, fontSize: '12px' },
});

export const theme: Extension = [chrome, syntaxHighlighting(highlighting)];
