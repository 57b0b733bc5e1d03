/**
 * `directaction/<action>/<token>`. It stands beside the command table, since it needs no sign-in
 * and answers with pages. Mail scanners open links, so only a POST changes anything.
 */
import { Hono, type Context as HttpContext } from 'hono';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import type { Logger } from 'pino';
import { Limits } from '../../protocol/limits.ts';
import { displayName } from '../../protocol/shapes/session.ts';
import type { Services } from '../context.ts';
import { readBytes } from '../http/body.ts';
import { briefOf } from '../notifications/brief.ts';
import type { Markup } from '../outbox/letter.ts';
import { invalid, Refusal, toRefusal } from '../refusal.ts';
import { decide } from '../workflows/decide.ts';
import { loadRecords, withIds, type WorkflowRecord } from '../workflows/records.ts';
import { ACTIONS, spendLink, type ActionKey } from './links.ts';
import { confirmationPage, noticePage, type Confirmation, type Notice } from './pages.ts';
import { standingOf, unknownLink, type GoodLink } from './standing.ts';

const PATH = '/:partition/directaction/:action/:token';
/** Room for the longest comment, with every character percent-encoded. */
const MAX_FORM_BYTES = 10 * Limits.textLength;

const PRIVATE_PAGE = {
  'Cache-Control': 'no-store',
  'Referrer-Policy': 'no-referrer',
  'X-Robots-Tag': 'noindex',
};

interface Opened {
  action: ActionKey;
  token: string;
}

async function send(
  http: HttpContext,
  page: Markup | Promise<Markup>,
  status: ContentfulStatusCode,
): Promise<Response> {
  return http.html(await page, status, PRIVATE_PAGE);
}

function isActionKey(key: string): key is ActionKey {
  return Object.hasOwn(ACTIONS, key);
}

async function readComment(request: Request): Promise<string> {
  const form = new URLSearchParams((await readBytes(request, MAX_FORM_BYTES)).toString());
  return (form.get('comment') ?? '').replaceAll('\r\n', '\n').trim();
}

async function confirmation(
  { context, stepId, workflow, url }: GoodLink,
  opened: Opened & Pick<Confirmation, 'problem' | 'comment'>,
): Promise<Markup> {
  const { db, user } = context;
  const forUserId = workflow.callerSeat === user.id ? null : workflow.callerSeat;
  const brief = await briefOf(db, { workflowId: workflow.id, stepId, forUserId });
  return confirmationPage({ ...opened, brief, url, approverName: displayName(user) });
}

function outcomeOf(action: ActionKey, { label, status }: WorkflowRecord): Omit<Notice, 'url'> {
  if (action === 'deny') return { title: 'Denied', text: `${label} goes back to its submitter.` };
  const text =
    status === 'SUBMITTED'
      ? `Your approval is recorded. ${label} now waits for another.`
      : `${label} needs no further approval.`;
  return { title: 'Approved', text, isGood: true };
}

async function act(link: GoodLink, { action, token }: Opened, comment: string): Promise<Markup> {
  const { context, stepId, workflow, url } = link;
  if (comment.length > Limits.textLength) {
    throw invalid({ comment: `A comment may have at most ${Limits.textLength} characters.` });
  }
  // The link is spent with the decision, so it stays good if that is refused.
  await decide(context, stepId, ACTIONS[action].decision, comment || null, {
    async alongside({ db }) {
      if (!(await spendLink(db, token))) throw new Refusal('This link no longer works.');
    },
  });
  const [decided] = await loadRecords(context, withIds([workflow.id]));
  return noticePage({ ...outcomeOf(action, decided ?? workflow), url });
}

export function directActionRoutes(services: Services, log: Logger): Hono {
  async function withLink(
    http: HttpContext,
    answer: (link: GoodLink, opened: Opened) => Promise<Response>,
  ): Promise<Response> {
    const { partition = '', action = '', token = '' } = http.req.param();
    if (!isActionKey(action)) return send(http, noticePage(unknownLink(services)), 404);
    const link = await standingOf(services, partition, token);
    if ('httpStatus' in link) return send(http, noticePage(link), link.httpStatus);
    return answer(link, { action, token });
  }

  async function post(http: HttpContext, link: GoodLink, opened: Opened): Promise<Response> {
    const comment = await readComment(http.req.raw);
    try {
      return await send(http, await act(link, opened, comment), 200);
    } catch (error) {
      const problem = toRefusal(error, log).message;
      // Someone else may have been quicker, which the link now shows.
      return withLink(http, (again) =>
        send(http, confirmation(again, { ...opened, problem, comment }), 422),
      );
    }
  }

  function fail(error: Error, http: HttpContext): Promise<Response> {
    const { message, details } = toRefusal(error, log);
    const notice = { ...unknownLink(services), title: 'Nothing was decided', text: message };
    return send(http, noticePage(notice), details.httpStatus ?? 400);
  }

  return new Hono()
    .onError(fail)
    .get(PATH, (http) =>
      withLink(http, (link, opened) => send(http, confirmation(link, opened), 200)),
    )
    .post(PATH, (http) => withLink(http, (link, opened) => post(http, link, opened)))
    .all('/:partition/directaction/*', (http) =>
      send(http, noticePage(unknownLink(services)), 404),
    );
}
