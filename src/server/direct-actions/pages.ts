/** The pages behind a link. They have no script and load nothing, so they open at once anywhere. */
import { html, raw } from 'hono/html';
import { Limits } from '../../protocol/limits.ts';
import { bodyMarkup, type LetterBody, type Markup } from '../outbox/letter.ts';
import { ACTIONS, type ActionKey } from './links.ts';

const STYLE = `
  :root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --text: #1b1f27;
    --quiet: #565e6c; --line: #e1e4ea; --link: #3050c8; --good: #13693a; --bad: #b3261e }
  @media (prefers-color-scheme: dark) {
    :root { --page: #141519; --card: #1b1d23; --text: #e4e6eb;
      --quiet: #a6acb8; --line: #30343d; --link: #9db1fb; --good: #62cf91; --bad: #ff958a } }
  * { box-sizing: border-box }
  body { margin: 0; padding: 12px; background: var(--page); color: var(--text);
    font: 16px/1.45 system-ui, sans-serif; overflow-wrap: anywhere }
  main { max-width: 480px; margin: 3vh auto; padding: 20px; background: var(--card);
    border: 1px solid var(--line); border-radius: 10px }
  h1 { margin: 4px 0 0; font-size: 21px; line-height: 1.25 }
  h1.good { color: var(--good) }
  p { margin: 10px 0 }
  a { color: var(--link) }
  table { font-variant-numeric: tabular-nums }
  .quiet { margin: 0; color: var(--quiet); font-size: 14px }
  .problem { padding: 10px 12px; border: 1px solid; border-radius: 6px; color: var(--bad) }
  label { display: block; margin: 20px 0 4px; font-size: 15px; font-weight: 700 }
  textarea { width: 100%; padding: 10px; border: 1px solid #868e9c; border-radius: 6px;
    background: none; color: inherit; font: inherit; resize: vertical }
  button { width: 100%; height: 48px; margin: 10px 0; border: 0; border-radius: 6px;
    background: #3456d1; color: #fff; font: inherit; font-weight: 600; cursor: pointer }
  button.deny { background: #b3261e }
  nav { display: flex; justify-content: space-between; gap: 16px }
  nav a { padding: 10px 0 }`;

function page(title: string, content: Markup): Markup {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="icon" href="data:," />
        <title>${title} · Pricedesk</title>
        <style>
          ${raw(STYLE)}
        </style>
      </head>
      <body>
        <main>${content}</main>
      </body>
    </html>`;
}

export interface Notice {
  title: string;
  text: string;
  isGood?: boolean;
  /** Where in the app one can go on. */
  url: string;
}

export function noticePage({ title, text, isGood, url }: Notice): Markup {
  return page(
    title,
    html`<p class="quiet">Pricedesk</p>
      <h1 class="${isGood ? 'good' : ''}">${title}</h1>
      <p>${text}</p>
      <nav><a href="${url}">Open in Pricedesk</a></nav>`,
  );
}

export interface Confirmation {
  action: ActionKey;
  token: string;
  approverName: string;
  brief: LetterBody & { label: string };
  url: string;
  /** After a refusal: why, and what had been typed. */
  problem?: string;
  comment?: string;
}

export function confirmationPage(confirmation: Confirmation): Markup {
  const { action, token, approverName, brief, url, problem, comment } = confirmation;
  const other = action === 'approve' ? 'deny' : 'approve';
  const { label } = ACTIONS[action];
  return page(
    `${label} ${brief.label}?`,
    html`<p class="quiet">Pricedesk · for ${approverName}</p>
      <h1>${label} ${brief.label}?</h1>
      ${problem && html`<p class="problem" role="alert">${problem}</p>`} ${bodyMarkup(brief)}
      <form method="post">
        <label for="comment">Comment (optional)</label>
        <textarea id="comment" name="comment" rows="2" maxlength="${Limits.textLength}">
${comment}</textarea>
        <button class="${action}">${label}</button>
      </form>
      <nav>
        <a href="../${other}/${token}">${ACTIONS[other].label} instead</a>
        <a href="${url}">Open in Pricedesk</a>
      </nav>`,
  );
}
