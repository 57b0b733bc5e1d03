/** A message to a person. It is stored as data, and only put into words and markup when it is sent. */
import { html } from 'hono/html';
import type { HtmlEscapedString } from 'hono/utils/html';
import * as z from 'zod';
import { isLetter, type DeliveryKind } from '../../protocol/shapes/events.ts';
import type { Mail } from './smtp.ts';

export type Markup = HtmlEscapedString | Promise<HtmlEscapedString>;

export const letterSchema = z.object({
  subject: z.string(),
  /** Line breaks are kept. */
  text: z.string(),
  figures: z.array(z.object({ label: z.string(), text: z.string() })).default([]),
  lists: z.array(z.object({ title: z.string(), items: z.array(z.string()) })).default([]),
  /** Of the screen that it is about. */
  path: z.string().nullable().default(null),
  /** Whom it lets decide which step. The links are made at each attempt, so none is ever stored. */
  offer: z.object({ userId: z.number(), stepId: z.string() }).nullable().default(null),
});
export type Letter = z.output<typeof letterSchema>;
export type LetterBody = Pick<Letter, 'text' | 'figures' | 'lists'>;

export interface LetterEnd {
  /** The first is the main one. */
  links: readonly { label: string; url: string }[];
  note: string | null;
}

export function letterIn({
  kind,
  payload,
}: {
  kind: DeliveryKind;
  payload: string;
}): Letter | null {
  return isLetter(kind) ? letterSchema.parse(JSON.parse(payload)) : null;
}

export function plainText({ text, figures, lists }: LetterBody, end?: LetterEnd): string {
  const blocks = [
    [text],
    figures.map((figure) => `${figure.label}: ${figure.text}`),
    ...lists.map(({ title, items }) => [`${title}:`, ...items.map((item) => `- ${item}`)]),
    end?.links.map(({ label, url }) => `${label}: ${url}`) ?? [],
    [end?.note ?? ''],
  ];
  return blocks
    .map((lines) => lines.join('\n'))
    .filter(Boolean)
    .join('\n\n');
}

/** Styles are inline because mail programs drop style sheets. Colours are left to the reader's. */
export function bodyMarkup({ text, figures, lists }: LetterBody): Markup {
  const cell = 'padding:6px 0;border-bottom:1px solid #8884;vertical-align:top';
  const rows = figures.map(
    (figure) =>
      html`<tr>
        <th scope="row" style="${cell};text-align:left;font-weight:400">${figure.label}</th>
        <td style="${cell};padding-left:16px;text-align:right;font-weight:600">${figure.text}</td>
      </tr>`,
  );
  const sections = lists.map(
    ({ title, items }) =>
      html`<h2 style="margin:20px 0 4px;font-size:15px">${title}</h2>
        <ul style="margin:0;padding-left:20px">
          ${items.map((item) => html`<li style="white-space:pre-line">${item}</li>`)}
        </ul>`,
  );
  const table = html`<table style="width:100%;border-collapse:collapse">
    ${rows}
  </table>`;
  return html`<p style="white-space:pre-line">${text}</p>
    ${rows.length > 0 && table} ${sections}`;
}

function buttonMarkup({ label, url }: LetterEnd['links'][number], index: number): Markup {
  const shape = 'display:inline-block;margin:0 8px 8px 0;padding:10px 18px;border-radius:6px';
  const colours = index === 0 ? 'background:#3456d1;color:#fff' : 'color:inherit';
  const style = `${shape};border:1px solid #8888;text-decoration:none;font-weight:600;${colours}`;
  return html`<a href="${url}" style="${style}">${label}</a> `;
}

export async function toMail(letter: Letter, end: LetterEnd): Promise<Mail> {
  const markup = await html`<!doctype html>
    <html lang="en">
      <body style="max-width:560px;margin:0;padding:16px;font:15px/1.5 system-ui,sans-serif">
        <h1 style="margin:0;font-size:19px">${letter.subject}</h1>
        ${bodyMarkup(letter)}
        <p style="margin-top:24px">${end.links.map(buttonMarkup)}</p>
        ${end.note && html`<p style="font-size:13px">${end.note}</p>`}
      </body>
    </html>`;
  return { subject: letter.subject, text: plainText(letter, end), html: markup.toString() };
}
