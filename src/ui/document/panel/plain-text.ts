/** The text for the customer is HTML on the wire, and is edited as plain text. */
import { escapeHtml, textOfHtml } from '../../../protocol/html-text.ts';

export function htmlOfPlainText(text: string): string | null {
  return text === '' ? null : `<p>${escapeHtml(text).replaceAll('\n', '<br>')}</p>`;
}

export function plainTextOf(html: string | null): string {
  const broken = (html ?? '')
    .replace(/<\/p>\s*<p[^<>]*>/gi, '\n\n')
    .replace(/<br\s*\/?>|<\/li>/gi, '\n');
  return textOfHtml(broken);
}

/** Whether it has more than paragraphs and line breaks, which editing would lose. */
export function isFormatted(html: string | null): boolean {
  return /<(?!\/?p>|br\s*\/?>)[a-z]/i.test(html ?? '');
}
