/** A webhook receiver and a mail server on loopback, which keep what they are sent. */
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type Server } from 'node:http';
import { createRequire } from 'node:module';
import { text } from 'node:stream/consumers';

export interface Answer {
  status: number;
  headers?: Record<string, string>;
  body?: string;
}

function hostOf(server: Pick<Server, 'address'>) {
  const address = server.address();
  return `127.0.0.1:${typeof address === 'object' ? address?.port : ''}`;
}

export async function startWebhookReceiver() {
  const calls: { path: string; headers: IncomingHttpHeaders; body: string }[] = [];
  /** By path. Any other is answered with 200. */
  const answers = new Map<string, () => Answer | Promise<Answer>>();
  const server = createServer((request, response) => {
    void text(request).then(async (body) => {
      const path = request.url ?? '';
      calls.push({ path, headers: request.headers, body });
      const answer = (await answers.get(path)?.()) ?? { status: 200 };
      response.writeHead(answer.status, answer.headers).end(answer.body);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    host: hostOf(server),
    answers,
    callsTo: (path: string) => calls.filter((call) => call.path === path),
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

function decodePart(part: string) {
  const [head = '', ...rest] = part.split('\r\n\r\n');
  const body = rest.join('\r\n\r\n');
  if (/encoding: base64/i.test(head)) return Buffer.from(body, 'base64').toString();
  if (!/encoding: quoted-printable/i.test(head)) return body;
  const bytes = body
    .replaceAll('=\r\n', '')
    .replace(/=([\dA-F]{2})/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(bytes, 'latin1').toString();
}

function readMail(to: string[], raw: string) {
  const head = raw.slice(0, raw.indexOf('\r\n\r\n')).replace(/\r\n[ \t]+/g, ' ');
  const boundary = /boundary="(.+?)"/.exec(head)?.[1];
  const parts = boundary ? raw.split(`--${boundary}`).slice(1, 3) : [raw];
  const [plain = '', html = ''] = parts.map((part) => decodePart(part).replaceAll('\r\n', '\n'));
  return { to, headers: head.split('\r\n'), text: plain.trim(), html };
}

export async function startMailReceiver() {
  const mails: ReturnType<typeof readMail>[] = [];
  /** Mail for these is refused, in words that quote it, as a spam filter may. */
  const refused = new Set<string>();
  // The package has no types.
  const { SMTPServer } = createRequire(import.meta.url)('smtp-server');
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onData(
      stream: NodeJS.ReadableStream,
      session: { envelope: { rcptTo: { address: string }[] } },
      done: (error?: Error) => void,
    ) {
      void text(stream).then((raw) => {
        const to = session.envelope.rcptTo.map(({ address }) => address);
        const mail = readMail(to, raw);
        if (to.some((address) => refused.has(address))) {
          return done(new Error(`Suspect link ${/http\S+/.exec(mail.text)?.[0]}`));
        }
        mails.push(mail);
        return done();
      });
    },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    settings: { smtpUrl: new URL(`smtp://${hostOf(server.server)}`), sender: 'desk@example.com' },
    refused,
    reset() {
      mails.length = 0;
      refused.clear();
    },
    mailsTo: (address: string) => mails.filter(({ to }) => to.includes(address)),
    close: () => void server.close(),
  };
}
